// A spec's typed module holds text of the shared files that it imports. This finds them for tsserver as Jest does, reads
// them as the editor has them, and has a spec translated again when one of them changes.
import type { Language } from "@volar/language-core";
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type * as ts from "typescript";
import type { ReadShared } from "../../compiler/contract";
import { Source } from "../../compiler/source";
import { isLetsFile, isRelative } from "../../language/file-kinds";
import { FileError } from "../../project/file-error";
import { findShared } from "../../project/read-shared";
import { withSlashes } from "../types/typed-spec";

/** Tells the present state of one thing that a typed module was made from. */
type Probe = () => string | undefined;

export class SharedFiles {
  language: Language<string> | undefined;
  private readonly specs = new Map<string, { probes: Map<string, [Probe, string | undefined]>; changes: number }>();
  private readonly versionOf: (fileName: string) => string;
  private readonly snapshotOf: (fileName: string) => ts.IScriptSnapshot | undefined;

  constructor(typescript: typeof ts, host: ts.LanguageServiceHost) {
    this.versionOf = host.getScriptVersion.bind(host);
    this.snapshotOf = host.getScriptSnapshot.bind(host);
    host.getScriptVersion = (fileName) => {
      const version = this.versionOf(fileName);
      return version === undefined || !isLetsFile(fileName) ? version : `${version}.${this.changesOf(fileName)}`;
    };

    const resolveAll = host.resolveModuleNameLiterals?.bind(host);
    if (!resolveAll) return;
    host.resolveModuleNameLiterals = (literals, importer, ...rest) =>
      resolveAll(literals, importer, ...rest).map((found, index) => {
        const specifier = literals[index]?.text ?? "";
        const path = !found.resolvedModule && isLetsFile(importer) ? find(specifier, importer) : undefined;
        if (!path) return found;
        const extension = path.endsWith("x") ? typescript.Extension.Tsx : typescript.Extension.Ts;
        return { resolvedModule: { resolvedFileName: path, extension } };
      });
  }

  /** For one translation of `spec`. */
  readerFor(spec: string): ReadShared {
    const probes = new Map<string, [Probe, string | undefined]>();
    const watch = (key: string, probe: Probe): unknown => probes.set(key, [probe, probe()]);
    this.specs.set(spec, { probes, changes: this.specs.get(spec)?.changes ?? 0 });
    return (specifier, importer) => {
      const path = find(specifier, importer);
      if (!path) {
        // The file may yet be written. Other specifiers are too many to look up at every keystroke.
        if (specifier.includes(".shared")) watch(`${specifier} ${importer}`, () => find(specifier, importer));
        return undefined;
      }
      watch(path, () => this.versionOf(path));
      const snapshot = this.snapshotOf(path);
      return snapshot && new Source(resolve(path), snapshot.getText(0, snapshot.getLength()));
    };
  }

  private changesOf(spec: string): number {
    const known = this.specs.get(spec);
    if (!known) return 0;
    if ([...known.probes.values()].some(([probe, seen]) => probe() !== seen)) {
      known.probes.clear();
      known.changes += 1;
      // Volar translates a file again only if its text has changed, or if it is marked so.
      const script = this.language?.scripts.get(spec);
      if (script) script.isAssociationDirty = true;
    }
    return known.changes;
  }
}

function find(specifier: string, importer: string): string | undefined {
  try {
    const path = findShared(specifier, importer);
    if (!path || !isRelative(specifier)) return path && withSlashes(path);
    // TypeScript follows no links in a relative path, and has to get the file under the name that the editor opens.
    const unfollowed = resolve(dirname(importer), dirname(specifier), basename(path));
    return withSlashes(existsSync(unfollowed) && realpathSync(unfollowed) === path ? unfollowed : path);
  } catch (error) {
    // A broken tsconfig, which TypeScript reports itself.
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

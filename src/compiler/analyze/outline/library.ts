// Finds the shared blocks that other files export.
import type { ReadShared } from "../../contract";
import { parse } from "../../parse/parse";
import type { ModuleLink, Shared, SpecFile } from "../../parse/syntax";

export interface Found {
  file: SpecFile;
  shared: Shared;
}

export class Library {
  /** Every shared file that was looked into, by path. */
  readonly files = new Map<string, SpecFile>();

  constructor(
    private readonly readShared: ReadShared,
    private readonly recovers = false,
  ) {}

  /** The import that gives `file` the name `name`, with the file that it comes from if that is a shared file. */
  importOf(file: SpecFile, name: string): { link: ModuleLink; theirs: string; from?: SpecFile } | undefined {
    for (const link of linksOf(file, "import")) {
      const theirs = link.names.find(({ ours }) => ours === name)?.theirs;
      if (theirs) return { link, theirs, from: this.open(link, file) };
    }
    return undefined;
  }

  imported(file: SpecFile, name: string): Found | undefined {
    const found = this.importOf(file, name);
    return found?.from && this.exported(found.from, found.theirs, new Set());
  }

  private exported(file: SpecFile, name: string, seen: Set<string>): Found | undefined {
    const key = `${name} ${file.source.path}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const shared = exportedBlocks(file).find((block) => block.name.text === name);
    if (shared) return { file, shared };
    for (const link of linksOf(file, "export")) {
      const theirs = link.everything ? name : link.names.find(({ ours }) => ours === name)?.theirs;
      const from = theirs && this.open(link, file);
      const found = from && this.exported(from, theirs, seen);
      if (found) return found;
    }
    return undefined;
  }

  private open(link: ModuleLink, importer: SpecFile): SpecFile | undefined {
    const source = this.readShared(link.specifier, importer.source.path);
    if (!source) return undefined;
    if (!this.files.has(source.path)) this.files.set(source.path, parse(source, { recovers: this.recovers }));
    return this.files.get(source.path);
  }
}

export function exportedBlocks(file: SpecFile): Shared[] {
  return file.items.filter((item): item is Shared => item.kind === "shared" && item.exported);
}

function linksOf({ items }: Pick<SpecFile, "items">, keyword: ModuleLink["keyword"]): ModuleLink[] {
  return items.flatMap((item) => {
    if (item.kind === "wrapper") return linksOf(item.body, keyword);
    return item.kind === "statement" && item.link?.keyword === keyword ? [item.link] : [];
  });
}

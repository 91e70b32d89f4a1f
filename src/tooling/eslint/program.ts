// A TypeScript program that holds a project's files and the spec that is being linted.
import type * as TypeScript from "typescript";
import { fileVersion } from "../../project/config-files";
import { findShared } from "../../project/read-shared";
import { readSource } from "../../project/read-source";
import { typedSpec, withSlashes } from "../types/typed-spec";

/** TypeScript knows a spec under a name with an extension of its own. */
export const moduleName = (spec: string, hasJsx = false): string =>
  `${withSlashes(spec)}.ts${hasJsx || spec.endsWith("x") ? "x" : ""}`;

const specOf = (name: string): string | undefined => /^(.*\.letsx?)\.tsx?$/.exec(name)?.[1];

/** ESLint goes through one folder after another, so keeping the last project is enough. */
let last: Project | undefined;

export function programWith(ts: typeof TypeScript, tsconfig: string, name: string, text: string): TypeScript.Program {
  if (last?.tsconfig !== tsconfig) last = new Project(ts, tsconfig);
  return last.programWith(name, text);
}

class Project {
  private readonly parsed = new Map<string, { version: string; file: TypeScript.SourceFile | undefined }>();
  /** The specs that have been linted since `config` was read. */
  private readonly linted = new Set<string>();
  private config: TypeScript.ParsedCommandLine;
  private resolutions: TypeScript.ModuleResolutionCache;
  private program: TypeScript.Program | undefined;

  constructor(
    private readonly ts: typeof TypeScript,
    readonly tsconfig: string,
  ) {
    this.config = this.readConfig();
    this.resolutions = this.newResolutions();
  }

  programWith(name: string, text: string): TypeScript.Program {
    // One run lints each spec once. A second time means an editor, and files may have come and gone.
    if (this.linted.has(name)) this.refresh();
    this.linted.add(name);
    const { fileNames, options } = this.config;
    const host = this.hostWith(name, text);
    return (this.program = this.ts.createProgram([...fileNames, name], options, host, this.program));
  }

  private refresh(): void {
    const { options } = this.config;
    this.config = this.readConfig();
    this.resolutions = this.newResolutions();
    this.linted.clear();
    this.program = undefined;
    if (JSON.stringify(options) !== JSON.stringify(this.config.options)) this.parsed.clear();
  }

  private readConfig(): TypeScript.ParsedCommandLine {
    const { ts, tsconfig } = this;
    const fail = (reason: string): never => {
      throw new Error(`Typed rules can't use ${tsconfig}: ${reason}`);
    };
    const config = ts.getParsedCommandLineOfConfigFile(
      tsconfig,
      { noEmit: true },
      {
        ...ts.sys,
        onUnRecoverableConfigFileDiagnostic: ({ messageText }) =>
          fail(ts.flattenDiagnosticMessageText(messageText, " ")),
      },
    );
    return config ?? fail("it can't be read.");
  }

  private newResolutions(): TypeScript.ModuleResolutionCache {
    return this.ts.createModuleResolutionCache(process.cwd(), (name) => name, this.config.options);
  }

  private hostWith(linted: string, lintedText: string): TypeScript.CompilerHost {
    const { ts, parsed, resolutions } = this;
    const host = ts.createCompilerHost(this.config.options, true);
    const readFromDisk = host.getSourceFile;
    host.getSourceFile = (name, language) => {
      if (name === linted) return ts.createSourceFile(name, lintedText, language, true);
      const shared = specOf(name);
      const version = fileVersion(shared ?? name) ?? "missing";
      if (parsed.get(name)?.version !== version) {
        const file = shared
          ? ts.createSourceFile(name, typedText(shared), language, true)
          : readFromDisk(name, language);
        parsed.set(name, { version, file });
      }
      return parsed.get(name)?.file;
    };
    host.getModuleResolutionCache = () => resolutions;
    host.resolveModuleNameLiterals = (literals, importer, reference, options, file) =>
      literals.map((literal) => {
        const spec = specOf(importer);
        const shared = spec && findShared(literal.text, spec);
        if (shared) {
          const extension = shared.endsWith("x") ? ts.Extension.Tsx : ts.Extension.Ts;
          return { resolvedModule: { resolvedFileName: moduleName(shared), extension } };
        }
        const mode = ts.getModeForUsageLocation(file, literal, options);
        return ts.resolveModuleName(literal.text, importer, options, host, resolutions, reference, mode);
      });
    return host;
  }
}

function typedText(shared: string): string {
  return typedSpec(readSource(shared), { types: [], sharedSuffix: "", forEditor: false }).text.text;
}

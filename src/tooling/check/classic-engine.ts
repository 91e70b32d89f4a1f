import type * as TypeScript from "typescript";
import type { Engine } from "./engine";

/** TypeScript 5 and 6. */
export function classicEngine(ts: typeof TypeScript): Engine {
  return ({ files, tsconfig, checked }) => {
    const inMemory = {
      readFile: (path: string) => files.get(path) ?? ts.sys.readFile(path),
      fileExists: (path: string) => files.has(path) || ts.sys.fileExists(path),
    };
    const fatal: TypeScript.Diagnostic[] = [];
    const onUnRecoverableConfigFileDiagnostic = (error: TypeScript.Diagnostic): number => fatal.push(error);
    const config = ts.getParsedCommandLineOfConfigFile(
      tsconfig,
      {},
      { ...ts.sys, ...inMemory, onUnRecoverableConfigFileDiagnostic },
    );
    const diagnostics = (): readonly TypeScript.Diagnostic[] => {
      if (!config) return fatal;
      const host = Object.assign(ts.createCompilerHost(config.options), inMemory);
      // As tsc does. Before 5.3 there is no such mode.
      host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
      const program = ts.createProgram({ rootNames: config.fileNames, options: config.options, host });
      const sources = checked.flatMap((path) => program.getSourceFile(path) ?? []);
      const own = sources.flatMap((source) => [
        ...program.getSyntacticDiagnostics(source),
        ...program.getSemanticDiagnostics(source),
      ]);
      return [...config.errors, ...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics(), ...own];
    };
    return diagnostics()
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .map(({ file, start = 0, code, messageText }) => ({
        file: file?.fileName,
        start,
        code,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }));
  };
}

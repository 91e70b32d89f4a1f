// Tells Volar which files are specs, and what tsserver is to read in their place.
import type { LanguagePlugin } from "@volar/language-core";
import type {} from "@volar/typescript";
import { resolve } from "node:path";
import type * as ts from "typescript";
import { Source } from "../../compiler/source";
import { isLetsFile } from "../../language/file-kinds";
import { typedSpec } from "../types/typed-spec";
import type { SharedFiles } from "./shared-files";
import { SpecCode } from "./spec-code";

export function specLanguage(
  typescript: typeof ts,
  { project }: ts.server.PluginCreateInfo,
  sharedFiles: SharedFiles,
): LanguagePlugin<string, SpecCode> {
  const { ScriptKind, LanguageServiceMode, versionMajorMinor } = typescript;
  // While a project loads, an editor asks a second server that resolves no import. Its answers would be wrong.
  const knowsImports = project.projectService.serverMode === LanguageServiceMode.Semantic;
  // Before 6, TypeScript loads every @types package unasked.
  const types = (): string[] => project.getCompilerOptions().types ?? (parseInt(versionMajorMinor) < 6 ? ["*"] : []);
  return {
    getLanguageId: (fileName) => (isLetsFile(fileName) ? fileName.slice(fileName.lastIndexOf(".") + 1) : undefined),
    createVirtualCode(fileName, _languageId, snapshot) {
      if (!isLetsFile(fileName)) return undefined;
      const source = new Source(resolve(fileName), snapshot.getText(0, snapshot.getLength()));
      if (!knowsImports) return new SpecCode(typescript, source);
      const checker = { types: types(), sharedSuffix: "", forEditor: true, findsShared: () => true };
      try {
        const typed = typedSpec(source, { ...checker, readShared: sharedFiles.readerFor(fileName) });
        return new SpecCode(typescript, source, typed);
      } catch (error) {
        // An exception here would cost the project's other files their editor too.
        project.projectService.logger.info(`lets-expect: ${fileName}: ${(error as Error).stack}`);
        return new SpecCode(typescript, source, undefined, String(error));
      }
    },
    typescript: {
      extraFileExtensions: ["lets", "letsx"].map((extension) => ({
        extension,
        isMixedContent: true,
        scriptKind: ScriptKind.Deferred,
      })),
      getServiceScript: (code) =>
        code instanceof SpecCode && code.typed?.hasJsx
          ? { code, extension: ".tsx", scriptKind: ScriptKind.TSX }
          : { code, extension: ".ts", scriptKind: ScriptKind.TS },
    },
  };
}

// The plugin that VS Code's tsserver loads. It hands each project over to that project's own lets-expect.
// Without that, tsserver would read specs as TypeScript, so then it gives no answers for them and says what is missing.
import { dirname, join } from "node:path";
import type ts from "typescript";
import { isLetsFile } from "../../../src/language/file-kinds";
import { findTool, MissingTool } from "./project";

const PLUGIN = "lets-expect/typescript-plugin";

type Service = ts.LanguageService;
type Answers = {
  [Method in keyof Service]?: (path: string) => ReturnType<Extract<Service[Method], (...args: never) => unknown>>;
};

const none = (): [] => [];
const nothing = (): undefined => undefined;

const SILENCE: Answers = {
  getSyntacticDiagnostics: none,
  getSemanticDiagnostics: none,
  getSuggestionDiagnostics: none,
  getEncodedSemanticClassifications: () => ({ spans: [], endOfLineState: 0 }),
  getQuickInfoAtPosition: nothing,
  getCompletionsAtPosition: nothing,
  getSignatureHelpItems: nothing,
  getDefinitionAndBoundSpan: nothing,
  getDocumentHighlights: nothing,
  findReferences: nothing,
  getRenameInfo: () => ({ canRename: false, localizedErrorMessage: "The types of this spec are not loaded." }),
  getCodeFixesAtPosition: none,
  getApplicableRefactors: none,
  organizeImports: none,
  provideInlayHints: none,
};

/** The extension gives these itself. */
const LEFT_TO_THE_EXTENSION: Answers = {
  getNavigationTree: (path) => ({
    text: path,
    kind: "script" as ts.ScriptElementKind,
    kindModifiers: "",
    spans: [],
    nameSpan: undefined,
  }),
  getFormattingEditsForDocument: none,
  getFormattingEditsForRange: none,
  getFormattingEditsAfterKeystroke: none,
};

const init: ts.server.PluginModuleFactory = (modules) => {
  const { LanguageServiceMode, DiagnosticCategory } = modules.typescript;
  let plugin: ts.server.PluginModule | undefined;

  function serviceFor(info: ts.server.PluginCreateInfo): Service {
    const { project, languageService } = info;
    // This second server answers while the project loads. It sees one file at a time, and would answer wrongly.
    if (project.projectService.serverMode !== LanguageServiceMode.Semantic) return answering(languageService, SILENCE);
    try {
      const home = findTool("lets-expect", project.getCurrentDirectory());
      const loaded = (module.require(join(home, "typescript-plugin")) as ts.server.PluginModuleFactory)(modules);
      const service = loaded.create(info);
      plugin = loaded;
      return service;
    } catch (error) {
      const getSemanticDiagnostics = (path: string): ts.Diagnostic[] => [
        {
          file: languageService.getProgram()?.getSourceFile(path),
          start: 0,
          length: 1,
          category: DiagnosticCategory.Warning,
          code: 0,
          source: "lets-expect",
          messageText: `This spec gets no types. ${explain(error, path)}`,
        },
      ];
      return answering(languageService, { ...SILENCE, getSemanticDiagnostics });
    }
  }

  return {
    create: (info) => answering(serviceFor(info), LEFT_TO_THE_EXTENSION),
    getExternalFiles: (project, level) => plugin?.getExternalFiles?.(project, level) ?? [],
    onConfigurationChanged: (config) => plugin?.onConfigurationChanged?.(config),
  };
};

function explain(error: unknown, spec: string): string {
  if (!(error instanceof MissingTool)) return `${PLUGIN} did not load: ${String(error).split("\n", 1)[0]}`;
  const restart = 'run the command "TypeScript: Restart TS Server".';
  try {
    findTool("lets-expect", dirname(spec));
    return `Make sure that a tsconfig.json in its package includes it, and ${restart}`;
  } catch (missing) {
    return `${(missing as MissingTool).message} After you install it, ${restart}`;
  }
}

/** A service that gives `answers` for specs, and the answers of `service` for all other files. */
function answering(service: Service, answers: Answers): Service {
  const methods = Object.entries(answers).map(([name, answer]) => [
    name,
    (file: string | { fileName: string }, ...rest: unknown[]): unknown => {
      const path = typeof file === "string" ? file : file.fileName;
      return isLetsFile(path) ? answer(path) : Reflect.get(service, name).call(service, file, ...rest);
    },
  ]);
  const replaced = new Map(methods as [string | symbol, unknown][]);
  return new Proxy(service, { get: (target, name) => replaced.get(name) ?? Reflect.get(target, name) });
}

export = init;

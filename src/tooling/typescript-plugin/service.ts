// The language service that tsserver gets: Volar's, with what a spec needs beyond mapping positions.
import type { Language } from "@volar/language-core";
import type * as ts from "typescript";
import { isLetsFile } from "../../language/file-kinds";
import { FEATURE } from "../types/segments";
import { inlayHints, semanticColours } from "./decorations";
import { compileErrors, typeErrors } from "./diagnostics";
import type { Request } from "./mapper";
import { presentCompletions, presentHover, signatureHelp } from "./presentation";
import { SpecCode } from "./spec-code";

export interface Services {
  typescript: typeof ts;
  language: Language<string>;
  /** TypeScript's own, which knows only the typed modules. */
  direct: ts.LanguageService;
  /** Volar's, which takes and gives positions in the specs. */
  mapped: ts.LanguageService;
  request: Request;
}

const FEATURE_OF: Partial<Record<keyof ts.LanguageService, number>> = {
  getQuickInfoAtPosition: FEATURE.hover,
  getSignatureHelpItems: FEATURE.signatureHelp,
  getCompletionsAtPosition: FEATURE.completion,
  getCompletionEntryDetails: FEATURE.completion,
  getDefinitionAtPosition: FEATURE.definition,
  getDefinitionAndBoundSpan: FEATURE.definition,
  getTypeDefinitionAtPosition: FEATURE.typeDefinition,
  getImplementationAtPosition: FEATURE.implementation,
  findReferences: FEATURE.references,
  getReferencesAtPosition: FEATURE.references,
  getDocumentHighlights: FEATURE.highlights,
  getRenameInfo: FEATURE.rename,
  findRenameLocations: FEATURE.rename,
  prepareCallHierarchy: FEATURE.callHierarchy,
  provideCallHierarchyIncomingCalls: FEATURE.callHierarchy,
  provideCallHierarchyOutgoingCalls: FEATURE.callHierarchy,
  getCodeFixesAtPosition: FEATURE.codeActions,
  getCombinedCodeFix: FEATURE.codeActions,
  getLinkedEditingRangeAtPosition: FEATURE.linkedEditing,
};

/**
 * The answers for a spec to what Volar does not map, some of which the oldest TypeScript lacks. Refactorings are among
 * them: they would move generated text about.
 */
const NO_ANSWER: Record<string, unknown> = {
  getApplicableRefactors: [],
  getNavigationBarItems: [],
  getRegionSemanticDiagnostics: undefined,
  preparePasteEditsForFile: false,
};

export function specService(services: Services): ts.LanguageService {
  const { mapped, request } = services;
  const own: Partial<ts.LanguageService> = { ...diagnosing(services), ...showing(services), ...finding(services) };
  return new Proxy(mapped, {
    get(target, name: keyof ts.LanguageService) {
      const method: unknown = own[name] ?? target[name];
      if (typeof method !== "function") return method;
      return (...values: unknown[]): unknown => {
        if (Object.hasOwn(NO_ANSWER, name) && isLetsFile(String(values[0]))) return NO_ANSWER[name];
        const outer = request.feature;
        request.feature = FEATURE_OF[name] ?? 0;
        try {
          return method.apply(target, values);
        } finally {
          request.feature = outer;
        }
      };
    },
  });
}

function diagnosing({ typescript, language, direct, mapped }: Services): Partial<ts.LanguageService> {
  const codeOf = (fileName: string): SpecCode | undefined => SpecCode.of(language, fileName);
  function diagnose<Diagnostic extends ts.Diagnostic>(
    fileName: string,
    ask: (service: ts.LanguageService) => Diagnostic[],
  ): Diagnostic[] {
    if (!isLetsFile(fileName)) return ask(mapped);
    const found = ask(direct);
    const code = codeOf(fileName);
    return code ? typeErrors(typescript, code, found, codeOf) : [];
  }
  return {
    getSyntacticDiagnostics: (fileName) => diagnose(fileName, (service) => service.getSyntacticDiagnostics(fileName)),
    getSuggestionDiagnostics: (fileName) => diagnose(fileName, (service) => service.getSuggestionDiagnostics(fileName)),
    getSemanticDiagnostics(fileName) {
      const file = direct.getProgram()?.getSourceFile(fileName);
      const code = codeOf(fileName);
      const errors = code ? compileErrors(typescript, code, file) : [];
      // Ours hold TypeScript's back, so it need not look for any.
      return errors.length > 0 ? errors : diagnose(fileName, (service) => service.getSemanticDiagnostics(fileName));
    },
  };
}

function showing({ language, direct, mapped }: Services): Partial<ts.LanguageService> {
  return {
    getQuickInfoAtPosition(fileName, ...rest) {
      const info = mapped.getQuickInfoAtPosition(fileName, ...rest);
      const code = SpecCode.of(language, fileName);
      return info && code ? presentHover(info, code) : info;
    },
    getCompletionsAtPosition(fileName, position, ...rest) {
      const list = mapped.getCompletionsAtPosition(fileName, position, ...rest);
      return list && presentCompletions(list, SpecCode.of(language, fileName), position);
    },
    getSignatureHelpItems(fileName, position, options) {
      const code = SpecCode.of(language, fileName);
      return code
        ? signatureHelp(code, position, (at) => direct.getSignatureHelpItems(fileName, at, options))
        : mapped.getSignatureHelpItems(fileName, position, options);
    },
    getEncodedSemanticClassifications(fileName, range, format) {
      const code = SpecCode.of(language, fileName);
      const classify = (span: ts.TextSpan): ts.Classifications =>
        direct.getEncodedSemanticClassifications(fileName, span, format);
      return code
        ? semanticColours(code, range, classify)
        : mapped.getEncodedSemanticClassifications(fileName, range, format);
    },
    provideInlayHints(fileName, range, preferences) {
      const code = SpecCode.of(language, fileName);
      const provide = (span: ts.TextSpan): ts.InlayHint[] => direct.provideInlayHints(fileName, span, preferences);
      return code ? inlayHints(code, range, provide) : mapped.provideInlayHints(fileName, range, preferences);
    },
  };
}

/** Text that many tests share is found once in each. */
function finding({ mapped }: Services): Partial<ts.LanguageService> {
  const firstTime = (): ((fileName: string, span: ts.TextSpan) => boolean) => {
    const seen = new Set<string>();
    return (fileName, { start, length }) => seen.size < seen.add(`${start} ${length} ${fileName}`).size;
  };
  return {
    findReferences(fileName, position) {
      const isNew = firstTime();
      return mapped.findReferences(fileName, position)?.map(({ definition, references }) => ({
        definition,
        references: references.filter((each) => !isLetsFile(each.fileName) || isNew(each.fileName, each.textSpan)),
      }));
    },
    getEditsForFileRename(...values) {
      const isNew = firstTime();
      return mapped.getEditsForFileRename(...values).map((file) => ({
        ...file,
        textChanges: file.textChanges.filter(({ span }) => !isLetsFile(file.fileName) || isNew(file.fileName, span)),
      }));
    },
  };
}

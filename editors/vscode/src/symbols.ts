// The Outline view, breadcrumbs, sticky scroll and Go to Symbol.
import * as vscode from "vscode";
import type { Source } from "../../../src/compiler/source";
import type { Entry } from "../../../src/tooling/outline/entry";
import { LANGUAGES, outlineOfDocument, rangeOf } from "./documents";

const KINDS: Record<Entry["kind"], keyof typeof vscode.SymbolKind> = {
  block: "Namespace",
  test: "Method",
  use: "Interface",
  shared: "Class",
  variable: "Variable",
  hook: "Event",
};

export function registerSymbols(context: vscode.ExtensionContext): void {
  const provider: vscode.DocumentSymbolProvider = {
    provideDocumentSymbols(document) {
      const { source, entries } = outlineOfDocument(document);
      return entries.map((entry) => symbolOf(entry, source));
    },
  };
  context.subscriptions.push(
    vscode.languages.registerDocumentSymbolProvider(LANGUAGES, provider, { label: "lets-expect" }),
  );
}

function symbolOf({ kind, label, span, head, children }: Entry, source: Source): vscode.DocumentSymbol {
  const symbol = new vscode.DocumentSymbol(
    label,
    "",
    vscode.SymbolKind[KINDS[kind]],
    rangeOf(source, span),
    rangeOf(source, head),
  );
  symbol.children = children.map((child) => symbolOf(child, source));
  return symbol;
}

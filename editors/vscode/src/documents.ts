import * as vscode from "vscode";
import { Source, type Span } from "../../../src/compiler/source";
import { type Outline, outlineOf } from "../../../src/tooling/outline/outline";

export const LANGUAGES = ["lets", "letsx"];

/** The language decides whether it has JSX, since an unsaved document has no file name. */
export function outlineOfDocument(document: vscode.TextDocument): Outline {
  return outlineOf(new Source(`spec.${document.languageId}`, document.getText()));
}

export function rangeOf(source: Source, span: Span): vscode.Range {
  const start = source.position(span.start);
  const end = source.position(span.end);
  return new vscode.Range(start.line - 1, start.column - 1, end.line - 1, end.column - 1);
}

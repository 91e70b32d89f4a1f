import type { Source, Span } from "../source";
import type { Diagnostic } from "./diagnostic";

const MOST_SHOWN = 10;
const WIDEST_LINE = 160;

/** What Jest and the command line print for a spec that does not compile. */
export class CompileError extends Error {
  constructor(diagnostics: readonly Diagnostic[], showPath: (path: string) => string = (path) => path) {
    const shown = diagnostics.slice(0, MOST_SHOWN).map((each) => renderDiagnostic(each, showPath(each.source.path)));
    if (diagnostics.length > MOST_SHOWN) shown.push(`… and ${diagnostics.length - MOST_SHOWN} more errors.`);
    super(shown.join("\n\n"));
    this.stack = "";
  }
}

function renderDiagnostic({ source, span, code, message, fix }: Diagnostic, path: string): string {
  const { line, column } = source.position(span.start);
  return `${path}:${line}:${column} - error LE${code}: ${message}\n\n${codeFrame(source, span)}\n\nFix: ${fix}`;
}

/** The line of `span` with its neighbours, in the form of Jest's own frames. */
export function codeFrame(source: Source, span: Span): string {
  const { line, column } = source.position(span.start);
  const last = Math.min(line + 1, source.lineStarts.length);
  const skipped = column > WIDEST_LINE - 20 ? column - WIDEST_LINE / 2 : 0;
  const gutter = (label: number | ""): string => `${String(label).padStart(String(last).length)} |`;
  const rows: string[] = [];
  for (let number = Math.max(1, line - 2); number <= last; number++) {
    const text = source.line(number).slice(skipped, skipped + WIDEST_LINE);
    rows.push(`${number === line ? ">" : " "} ${gutter(number)} ${text}`.trimEnd());
    if (number !== line) continue;
    const start = column - 1 - skipped;
    const indent = text.slice(0, start).replace(/[^\t]/gu, (character) => " ".repeat(displayWidth(character)));
    const marked = [...text.slice(start, start + span.end - span.start)];
    const width = marked.reduce((sum, character) => sum + displayWidth(character), 0);
    rows.push(`  ${gutter("")} ${indent}${"^".repeat(Math.max(1, width))}`);
  }
  return rows.join("\n");
}

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** How many columns of a terminal one code point takes. */
export function displayWidth(character: string): number {
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return 0;
  return WIDE.test(character) ? 2 : 1;
}

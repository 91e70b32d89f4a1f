/** What a template reads otherwise, and what an editor or an encoding would not keep. */
const ESCAPED = /[\\`]|\$\{|[^\P{Cc}\n\t]|[\p{Cs}\u2028\u2029\uFEFF\uFFFD]/gu;

/** A snapshot as a template literal. One of several lines is indented as Jest does it, and Jest takes that off again. */
export function snapshotLiteral(text: string, indentation: string, step: string): string {
  const escape = (found: string): string =>
    /[\\`$]/.test(found) ? `\\${found}` : `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const lines = text.replace(ESCAPED, escape).split("\n");
  const indent = (line: string, index: number): string => {
    if (index === 0) return line;
    if (index === lines.length - 1) return indentation + line;
    return line && indentation + step + line;
  };
  return `\`${lines.map(indent).join("\n")}\``;
}

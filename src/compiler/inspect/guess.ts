import { Scanner } from "../parse/scanner";
import type { Code } from "../parse/syntax";
import type { Source } from "../source";
import { emptyFacts, type Facts } from "./facts";

/** Facts from the tokens alone, so that an editor still has the variables of text that is half typed. */
export function guessFacts(source: Source, code: Code): Facts {
  const facts = emptyFacts();
  const scanner = new Scanner(source.slice(code));
  for (let previous = ""; scanner.kind !== "end"; previous = scanner.token, scanner.next()) {
    const { kind, token: name, start, end } = scanner;
    if (kind !== "name" || previous === "." || previous === "?.") continue;
    if (code.steps?.some((step) => step.start <= code.start + start && code.start + start < step.end)) continue;
    if (name === "await") facts.awaits = true;
    else facts.references.push({ name, start, end, meaning: "value", inFunction: true });
    if (code.kind === "pattern") facts.declarations.push({ name, start, end, kind: "const" });
  }
  return facts;
}

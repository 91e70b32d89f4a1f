// Ways of writing that users bring from English, RSpec, Chai and Rust, and what to write instead.
import type { Problem } from "../diagnostics/diagnostic";
import { notTheLanguage } from "../diagnostics/syntax-problems";

/** `assertion` is the text of one, and `stray` what follows it on its line. */
export function habitAfterAssertion(assertion: string, stray: string, hasComma: boolean): Problem | undefined {
  if (hasComma) return stray ? undefined : notTheLanguage("A comma does not separate tests.", "Take it out.");
  if (assertion === "not") return notTheLanguage("`not` is a prefix, not a word.", `Write \`not_${stray}\`.`);
  const [joiner] = /^(and|&&)\s+/.exec(stray) ?? [];
  if (joiner) {
    const fix = `Put them in braces: \`to { ${assertion}, ${stray.slice(joiner.length)} }\`.`;
    return notTheLanguage(`\`${joiner.trim()}\` does not join assertions.`, fix);
  }
  if (/^\w+$/.test(assertion) && /^([-\d"'`[]|(true|false|null|undefined)$)/.test(stray))
    return notTheLanguage("An assertion takes its argument in parentheses.", `Write \`${assertion}(${stray})\`.`);
  return undefined;
}

/** `line` starts with a word that is followed by something that no TypeScript could continue with. */
export function habitAtWord(line: string): Problem | undefined {
  const [, word = "", title] = /^(\w+)\s+("[^"]*"|'[^']*')/.exec(line) ?? [];
  const fixes: Record<string, string> = {
    it: `Write \`to ${title} { ... }\` under an \`expect\`, or \`story ${title} { ... }\`.`,
    describe: `Write \`when ${title} { ... }\`, or Jest's \`describe(${title}, () => { ... })\`.`,
  };
  const fix = /^(it|test)$/.test(word) ? fixes.it : /^(describe|context)$/.test(word) ? fixes.describe : undefined;
  return fix ? notTheLanguage(`\`${word}\` is not a word of the language.`, fix) : undefined;
}

/** `rest` is the rest of the line after the head of a block that has no body. */
export function habitAfterHead(head: string, rest: string): Problem | undefined {
  const [words] = /^\w+( \w+)*?(?=\s*\{|\s+expect\(|\s*$)/.exec(rest) ?? [];
  const [, first] = /^when (\w+)$/.exec(head) ?? [];
  if (!first || !words) return undefined;
  return notTheLanguage("A name of several words needs quotes.", `Write \`when "${first} ${words}"\`.`);
}

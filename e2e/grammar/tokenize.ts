// Runs the extension's grammar as VS Code does, on VS Code's own grammars for TypeScript and TSX.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, Registry } from "vscode-textmate";
import { grammar } from "../../editors/vscode/src/grammar";

export interface Token {
  text: string;
  start: number;
  scopes: string[];
}

const packageFile = (...path: string[]) => readFileSync(join(__dirname, "..", "..", "node_modules", ...path));
const HOSTS: Record<string, string> = { "source.ts": "typescript.json", "source.tsx": "tsx.json" };

const registry = new Registry({
  onigLib: loadWASM(packageFile("vscode-oniguruma", "release", "onig.wasm")).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar: async (scope) =>
    HOSTS[scope] ? JSON.parse(packageFile("tm-grammars", "grammars", HOSTS[scope]).toString()) : grammar(scope),
});

/** `depth` is how many rules are still open at the end: 1 if all of them closed. */
export async function tokenize(text: string, scope = "source.lets"): Promise<{ tokens: Token[]; depth: number }> {
  const loaded = (await registry.loadGrammar(scope))!;
  const tokens: Token[] = [];
  let state = INITIAL;
  let offset = 0;
  for (const line of text.split("\n")) {
    const result = loaded.tokenizeLine(line, state);
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      tokens.push({ text: line.slice(startIndex, endIndex), start: offset + startIndex, scopes });
    }
    state = result.ruleStack;
    offset += line.length + 1;
  }
  return { tokens, depth: state.depth };
}

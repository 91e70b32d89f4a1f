import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "../support/project";

export const PAGES = [".", "docs", "e2e/examples", "editors/vscode"].flatMap((folder) =>
  readdirSync(join(CHECKOUT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => (folder === "." ? name : `${folder}/${name}`)),
);

export const readPage = (page: string) => readFileSync(join(CHECKOUT, page), "utf8");

export interface Fence {
  language: string;
  line: number;
  /** The file that its first line names, as in `// cart.ts`. */
  name?: string;
  /** Without that first line. */
  code: string;
}

export function fencesOf(page: string): Fence[] {
  const text = readPage(page);
  return [...text.matchAll(/^```(\w+)\n(?:\/\/ (\S+\.\w+)\n)?([^]*?)^```/gm)].map(
    ({ 1: language, 2: name, 3: code, index }) => ({
      language,
      name,
      code,
      line: text.slice(0, index).split("\n").length,
    }),
  );
}

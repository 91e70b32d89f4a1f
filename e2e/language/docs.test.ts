// Runs the examples of the manual. Each `lets` fence is a spec, and a fence that opens with a file's name is that file.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CHECKOUT, type Files, Project } from "../support/project";
import { misjudged } from "./results";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(CHECKOUT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(CHECKOUT, page), "utf8");

function examplesOf(page: string): Files {
  const text = read(page);
  const fences = [...text.matchAll(/^```(letsx?|tsx?)\n([^]*?)^```/gm)];
  const files = fences.flatMap(({ 1: language, 2: code, index }) => {
    const line = text.slice(0, index).split("\n").length;
    const name = /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1] ?? (language.startsWith("lets") && `line-${line}.${language}`);
    return name ? [[`${page}/${name}`, code]] : [];
  });
  return Object.fromEntries(files);
}

test("every example passes", async () => {
  const files: Files = Object.assign({}, ...PAGES.map(examplesOf));
  const config = { preset: "lets-expect", setupFilesAfterEnv: ["lets-expect/matchers"] };
  const run = await new Project({ ...files, "jest.config.json": JSON.stringify(config) }).jest(["--ci=false"]);
  expect(misjudged(run)).toEqual([]);
  const suites = Object.keys(files).filter((name) => /(?<!\.shared)\.letsx?$|\.test\.ts$/.test(name));
  expect(run.output).toContain(`${suites.length} passed, ${suites.length} total`);
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (target: string) =>
    [...read(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = [
    ...read(page)
      .replace(/^```[^]*?^```|`.*?`/gm, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(CHECKOUT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

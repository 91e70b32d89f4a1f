import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { CHECKOUT } from "../support/project";
import { PAGES, readPage } from "./pages";

const withoutFences = (page: string) => readPage(page).replace(/^```[^]*?^```/gm, "");

function anchorsOf(page: string) {
  return [...withoutFences(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function linksOf(page: string) {
  const links = withoutFences(page)
    .replace(/`.*?`/g, "")
    .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g);
  return [...links].map(([text, path, anchor]) => ({ text, target: path ? join(dirname(page), path) : page, anchor }));
}

test.each(PAGES)("every link and anchor of %s resolves", (page) => {
  const broken = linksOf(page).filter(
    ({ target, anchor }) => !existsSync(join(CHECKOUT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ text }) => text)).toEqual([]);
});

test("the README links to every page of the manual", () => {
  const linked = linksOf("README.md").map(({ target }) => target);
  expect(PAGES.filter((page) => page.startsWith("docs/") && !linked.includes(join(page)))).toEqual([]);
});

// Runs the examples of the manual. Each `lets` fence is a spec, and a fence that opens with a file's name is that file.
import { misjudged } from "../language/results";
import { type Files, Project } from "../support/project";
import { fencesOf, PAGES } from "./pages";

function examplesOf(page: string) {
  return fencesOf(page).flatMap(({ language, line, name, code }) => {
    const file = language.startsWith("lets") ? (name ?? `line-${line}.${language}`) : /^tsx?$/.test(language) && name;
    return file ? [[`${page}/${file}`, code]] : [];
  });
}

test("every example passes under strict", async () => {
  // The tutorial has a bug on purpose, and a test of its own.
  const files: Files = Object.fromEntries(PAGES.filter((page) => page !== "docs/tutorial.md").flatMap(examplesOf));
  const config = {
    preset: "lets-expect",
    setupFilesAfterEnv: ["lets-expect/matchers"],
    testEnvironmentOptions: { strict: true },
  };
  const run = await new Project({ ...files, "jest.config.json": JSON.stringify(config) }).jest(["--ci=false"]);
  expect(misjudged(run)).toEqual([]);
  const suites = Object.keys(files).filter((name) => /(?<!\.shared)\.letsx?$|\.test\.ts$/.test(name));
  expect(run.output).toContain(`${suites.length} passed, ${suites.length} total`);
});

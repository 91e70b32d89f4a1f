import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { FreshProject } from "./fresh-project";

const FILES = { "jest.config.json": "{}", "tsconfig.json": "{}" };

test("nothing is written on a dry run, after a no, or with no answer; a yes writes what was shown", () => {
  const project = new FreshProject(FILES);
  const before = project.files();
  const dryRun = project.init(["--dry-run", "--yes"]);
  expect(dryRun).toMatchObject({ exitCode: 0 });
  for (const text of [
    "Remove jest.config.json",
    "Create jest.config.js",
    "Change tsconfig.json",
    "Create first.lets",
    "  + module.exports =",
  ])
    expect(dryRun.output).toContain(text);
  expect(project.init([], { input: "\n" })).toMatchObject({
    exitCode: 0,
    output: expect.stringMatching(/\[y\/N\] Nothing was changed\.\n$/),
  });
  expect(project.init([])).toMatchObject({ exitCode: 1, output: expect.stringContaining("Use --yes") });
  expect(project.files()).toEqual(before);

  expect(project.init([], { input: "Y\r\n" }).output).toContain("Changed 4 files.");
  expect(Object.keys(project.files()).sort()).toEqual([
    "first.lets",
    "jest.config.js",
    "package.json",
    "tsconfig.json",
  ]);
});

test("when the last write fails, every file is as it was", () => {
  const diskFull = `
    const fs = require("node:fs");
    const { writeFileSync } = fs;
    fs.writeFileSync = (path, content) => {
      if (!path.includes("first.lets")) return writeFileSync(path, content);
      writeFileSync(path, "half");
      throw new Error("ENOSPC: no space left on device");
    };`;
  const project = new FreshProject({ ...FILES, "disk-full.js": diskFull });
  const before = project.files();
  const { exitCode, output } = project.init(["--yes"], { node: ["--require", project.path("disk-full.js")] });
  expect(output).toContain("Nothing was changed, because of this error: ENOSPC");
  expect(exitCode).toBe(1);
  expect(project.files()).toEqual(before);
});

(process.platform === "win32" ? test.skip : test)("a symbolic link stays one, and a file keeps its mode", () => {
  const project = new FreshProject({ "shared.json": "{}" });
  chmodSync(project.path("shared.json"), 0o640);
  symlinkSync("shared.json", project.path("tsconfig.json"));
  project.setUp();
  expect(lstatSync(project.path("tsconfig.json")).isSymbolicLink()).toBe(true);
  expect(project.read("shared.json")).toContain("lets-expect/typescript-plugin");
  expect(statSync(project.path("shared.json")).mode & 0o777).toBe(0o640);
});

test("a broken package.json is an error with its place, and so is an unknown option", () => {
  const project = new FreshProject({ "package.json": '{\n  "name": shop\n}' });
  expect(project.init()).toMatchObject({
    exitCode: 1,
    output: expect.stringMatching(/package\.json:2:11.*not valid JSON/),
  });
  expect(project.init(["--force"])).toMatchObject({ exitCode: 2, output: expect.stringContaining("--force") });
  expect(Object.keys(project.files())).toEqual(["package.json"]);
});

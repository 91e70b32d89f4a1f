// Real installs, outside the checkout. These tests need the npm registry, or a warm npm cache.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { CHECKOUT, run, scratchFolder } from "../support/project";
import { json } from "./outcome";

jest.setTimeout(400_000);

const manifest = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
const JEST_VERSION = manifest.devDependencies.jest;
const oldestOfEach = (range: string) => range.match(/\d+\.\d+\.\d+/g) ?? [];
const [OLDEST_29, OLDEST_30] = oldestOfEach(manifest.peerDependencies.jest);
const QUICK = ["--prefer-offline", "--no-audit", "--no-fund"];

/** `npm test` passes its own settings down, and they would point an inner npm at the checkout. */
const OUTSIDE_NPM = { npm_config_local_prefix: undefined, npm_config_ignore_scripts: undefined };

async function sh(cwd: string, command: string, ...args: string[]): Promise<string> {
  const { exitCode, output, stdout } = await run(command, args, cwd, OUTSIDE_NPM);
  if (exitCode !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${output}`);
  return stdout;
}

function folderWith(files: Record<string, string>): string {
  const folder = join(scratchFolder(), "my größe (1)");
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** A project that leans on each part of the package, and on each piece of SWC's output that we edit. */
const app = {
  "package.json": json({ private: true, jest: { preset: "lets-expect" } }),
  "tsconfig.json": json({ compilerOptions: { paths: { "@/*": ["./*"] } } }),
  "rate.ts": "export const rate = (): number => 1;",
  "clock.ts": "export function hour() { return 9 }\nexport const LIMIT = 1;",
  "all.ts": `export * from "./clock";`,
  "twice.shared.lets": "export shared twice(n) { to equal(n * 2) }",
  "app.lets": `
    import { jest } from "@jest/globals";
    import { sleep } from "lets-expect/tokio";
    import { rate } from "@/rate";
    import * as clock from "./clock.js";
    import * as all from "./all";
    import { twice } from "./twice.shared";
    jest.mock("./rate", () => ({ rate: () => 2 }));
    const double = (_: unknown, _context: unknown) => ({ init: (n: number) => n * 2 });
    class Decorated { @double accessor n = 2 }

    let größe = "😀";
    let n = 3;
    expect(rate()) to behave_like twice(1)
    expect(new Decorated().n) to equal(4)
    expect([größe, [1].map((n) => n), n]) to equal(["😀", [1], 3])
    expect(jest.spyOn(all, "hour").mockReturnValue(1)) to change(all.hour()) to(1)
    expect(jest.replaceProperty(clock, "LIMIT", 2)) to change(all.LIMIT) to(2)
    when paused { #fake_timers expect(await sleep(60_000)) to change(Date.now()) by(60_000) }`,
  "fails.lets": "\nexpect({ a: 1 }) to equal({ a: 2 })",
  "broken.lets": "expect(1) to equal(1)\nconst a = 1 +;",
  "legacy/tsconfig.json": json({
    compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true, module: "commonjs" },
  }),
  "legacy/level.ts": "export enum Level { Low }\nexport interface Shape {}",
  "legacy/row.ts": `
    import * as assert from "node:assert";
    import { Level } from "./level";
    export { Shape } from "./level";
    export const types: unknown[] = [];
    (Reflect as any).metadata = (_: string, type: unknown) => () => void types.push(type);
    type Id = string;
    class Row { @(() => assert(true)) id: Id; @(() => {}) level: Level }`,
  "plain.test.ts": `
    const mockRate = jest.fn(() => 3);
    jest.mock("./rate", () => ({ rate: mockRate }));
    import { rate } from "./rate";
    import * as row from "./legacy/row";
    class Private { @(() => ({ init: (n: number) => n * 2 })) accessor #n = 2; n = this.#n }
    test("plain", () => {
      expect([rate(), new Private().n, import.meta.env.NODE_ENV]).toEqual([3, 4, "test"]);
      expect({ ...row }).toStrictEqual({ types: [String, Number] });
    });`,
};

async function jestIn(folder: string, ...more: string[]): Promise<string> {
  const args = [join(folder, "node_modules/jest/bin/jest.js"), "-i", `--cacheDirectory=${scratchFolder()}`, ...more];
  return (await run(process.execPath, args, folder)).output;
}

function expectAppRan(output: string): void {
  expect(output).toMatch(/Test Suites: 2 failed, 2 passed, 4 total\nTests: +1 failed, 7 passed, 8 total/);
  expect(output).toMatch(/- +"a": 2,\n +\+ +"a": 1,[^]*fails\.lets:2:/);
  expect(output).toContain("broken.lets:2:14");
}

let repository: string;
let tarball: string;

// Packing builds the package anew, so it happens in a copy, away from the tests that use dist/.
beforeAll(async () => {
  repository = scratchFolder();
  const names = (await sh(CHECKOUT, "git", "ls-files", "-coz", "--exclude-standard")).split("\0");
  for (const name of names.filter((name) => name && existsSync(join(CHECKOUT, name)))) {
    cpSync(join(CHECKOUT, name), join(repository, name));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const command of [["init"], ["add", "."], ["commit", "-m", "Copy"]])
    await sh(repository, "git", ...identity, ...command);
  symlinkSync(join(CHECKOUT, "node_modules"), join(repository, "node_modules"), "junction");
  await sh(repository, "npm", "pack");
  tarball = join(repository, `lets-expect-${manifest.version}.tgz`);
});

test("from a git URL, with the oldest Jest 30", async () => {
  const folder = folderWith(app);
  await sh(folder, "npm", "install", "-D", ...QUICK, `jest@${OLDEST_30}`, `git+${pathToFileURL(repository)}`);
  expectAppRan(await jestIn(folder));
});

test("from the tarball, with the oldest Jest and SWC that package.json allows", async () => {
  const folder = folderWith(app);
  const [swcVersion] = oldestOfEach(manifest.dependencies["@swc/core"]);
  const versions = [`jest@${OLDEST_29}`, `@swc/core@${swcVersion}`, "prettier@2.8.8"];
  await sh(folder, "npm", "install", "-D", "--save-exact", ...QUICK, ...versions, tarball);
  expectAppRan(await jestIn(folder));

  expect(readdirSync(join(folder, "node_modules/lets-expect"))).not.toContain("node_modules");
  expect(readdirSync(join(folder, "node_modules/lets-expect/dist")).join()).not.toMatch(/\.cache\b/);

  const underJsdom = () => jestIn(folder, "--env=lets-expect/environment/jsdom", "plain");
  expect(await underJsdom()).toContain("needs a package: npm install --save-dev jest-environment-jsdom@29");
  mkdirSync(join(folder, "node_modules/jest-environment-jsdom"));
  writeFileSync(join(folder, "node_modules/jest-environment-jsdom/package.json"), json({ version: "27.5.1" }));
  expect(await underJsdom()).toContain("can't extend jest-environment-jsdom 27.5.1. Upgrade it: npm install");

  const targets = json(manifest.exports).match(/(?<=")\.\/(dist\/|jest-preset\.js)[^"]*/g) ?? [];
  expect(targets.filter((target) => !existsSync(join(folder, "node_modules/lets-expect", target)))).toEqual([]);
});

test("from the tarball, in a pnpm workspace with nothing hoisted", async () => {
  const inPackage = (name: string, files: Record<string, string>) =>
    Object.fromEntries(Object.entries(files).map(([file, text]) => [`packages/${name}/${file}`, text]));
  const devDependencies = { jest: JEST_VERSION, "lets-expect": `file:${tarball}` };
  const folder = folderWith({
    "package.json": json({
      private: true,
      devDependencies: { jest: JEST_VERSION },
      jest: { projects: ["<rootDir>/packages/a*"] },
    }),
    "pnpm-workspace.yaml": "packages: [packages/*]\nhoist: false\n",
    ...inPackage("app", {
      ...app,
      "package.json": json({ name: "app", devDependencies, jest: { preset: "lets-expect" } }),
    }),
    ...inPackage("blocks", {
      "package.json": json({ name: "@acme/blocks", version: "1.0.0", exports: { "./*": "./src/*.shared.lets" } }),
      "src/three.ts": "export const three: number = 3;",
      "src/numbers.shared.lets": `import { three } from "./three"; export shared be_three { to equal(three) }`,
    }),
    ...inPackage("api", {
      "package.json": json({ name: "api", devDependencies: { ...devDependencies, "@acme/blocks": "workspace:*" } }),
      "jest.config.js": `module.exports = require("lets-expect/config").withLetsExpect({});`,
      "api.lets": `import { be_three } from "@acme/blocks/numbers"; expect(1 + 2) to behave_like be_three`,
    }),
  });
  await sh(
    folder,
    "npm",
    "exec",
    "--yes",
    ...QUICK,
    "--",
    "pnpm@10",
    "install",
    "--prefer-offline",
    "--no-frozen-lockfile",
  );
  expectAppRan(await jestIn(join(folder, "packages/app")));
  expect(await jestIn(folder)).toMatch(/Tests: +1 failed, 8 passed, 9 total/);
});

// The extension's tsserver plugin, loaded by a real tsserver as VS Code loads it.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, type Files, Project } from "../support/project";
import { TsServer } from "../types/tsserver";
import { EXTENSION } from "./built";

const SPEC = `import { unused } from "./double";
import { double } from "./double";

expect(dou‸ble("2")) {
  when(_n = 1) to equal(4)
}
`;

const packageFiles = (folder: string, compilerOptions = {}): Files => ({
  [`${folder}/tsconfig.json`]: JSON.stringify({
    compilerOptions: { types: [], lib: ["es2022"], skipLibCheck: true, ...compilerOptions },
  }),
  [`${folder}/double.ts`]: "export const double = (n: number) => n * 2, unused: string = 1;",
  [`${folder}/spec.lets`]: "",
});

const project = new Project({
  ...packageFiles("current"),
  ...packageFiles("named", { plugins: [{ name: "lets-expect/typescript-plugin" }] }),
  ...packageFiles("old"),
  "old/node_modules/lets-expect/package.json": '{ "name": "lets-expect", "version": "0.1.0" }',
  ...packageFiles("damaged"),
  "damaged/node_modules/lets-expect/package.json": '{ "name": "lets-expect", "version": "0.2.0" }',
});
mkdirSync(join(project.root, "node_modules"));
symlinkSync(join(CHECKOUT, "node_modules", "typescript"), join(project.root, "node_modules", "typescript"), "junction");
const SHIM = "lets-expect-vscode-shim";
symlinkSync(join(EXTENSION, "node_modules", SHIM), join(project.root, "..", "node_modules", SHIM), "junction");

const server = new TsServer(project, ["--globalPlugins", SHIM]);
beforeAll(() => server.start());
afterAll(() => server.stop());

const errors = async () => (await server.errors()).map(({ message }) => message);

test.each([
  ["with no setting", "current"],
  ["once, though tsconfig names it too", "named"],
])("the project's own plugin is loaded %s", async (_, folder) => {
  await server.type(SPEC, `${folder}/spec.lets`);
  expect(await errors()).toEqual([expect.stringMatching(/^Argument of type 'string'/)]);
  expect(await server.hover()).toContain("double(n: number): number");
});

test.each([
  ["old", /Install lets-expect 0\.2\.0 or later\. The project has 0\.1\.0/],
  ["damaged", /lets-expect\/typescript-plugin did not load: .*Cannot find module/],
])("with a lets-expect that is %s, a spec gets one warning and no false answers", async (folder, warning) => {
  await server.type(SPEC, `${folder}/spec.lets`);
  expect(await errors()).toEqual([expect.stringMatching(warning)]);
  expect(await server.hover()).toBeUndefined();
  expect(await server.organizeImports()).toEqual([]);

  await server.type(project.read(`${folder}/double.ts`), `${folder}/double.ts`);
  expect(await errors()).toEqual(["Type 'number' is not assignable to type 'string'."]);
});

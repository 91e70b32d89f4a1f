import { compile } from "../../src/compiler/compile";
import { readShared } from "../../src/project/read-shared";
import { FIXTURES, printTextAsIs, readFixture } from "./fixtures";

printTextAsIs();

function jestModuleOf(name: string, standsAlone: boolean) {
  const compiled = compile(readFixture(name), { names: "source", readShared, standsAlone, topLevelMayAwait: false });
  if (Array.isArray(compiled)) throw new Error(compiled.map(({ message }) => message).join("\n"));
  return compiled.text.text;
}

test.each(FIXTURES)("%s, as Jest loads it", (name) => {
  expect(jestModuleOf(name, false)).toMatchSnapshot();
});

test.each(["plain-code.lets", "shared-blocks.lets", "modes.lets"])("%s, as `expand` prints it", (name) => {
  expect(jestModuleOf(name, true)).toMatchSnapshot();
});

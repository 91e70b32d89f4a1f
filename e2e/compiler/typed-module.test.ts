import { compileTypes } from "../../src/compiler/compile-types";
import { readShared } from "../../src/project/read-shared";
import { FIXTURES, printTextAsIs, readFixture } from "./fixtures";

printTextAsIs();

function typedModuleOf(name: string, forEditor: boolean) {
  const specifierOf = ({ path }: { path: string }) => path.replaceAll("\\", "/");
  const options = { readShared, specTypes: "spec-types", specifierOf, jestTypes: undefined, forEditor };
  const { text, diagnostics } = compileTypes(readFixture(name), options);
  expect(diagnostics).toEqual([]);
  return text.text;
}

test.each(FIXTURES)("%s, as `check` reads it", (name) => {
  expect(typedModuleOf(name, false)).toMatchSnapshot();
});

test.each(FIXTURES)("%s, as an editor reads it", (name) => {
  expect(typedModuleOf(name, true)).toMatchSnapshot();
});

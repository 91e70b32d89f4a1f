import { defaults } from "jest-config";
import { withLetsExpect } from "./index";
import { exceptShared, folderPattern, JEST_DEFAULTS, withSeparator } from "./jest-settings";

test.each([
  [{ name: "source" }, 'there is no option "name". The options are names, strict, speedups, ioHoldLimit.'],
  [{ names: "snake" }, `names must be "source" or "identifiers", not 'snake'.`],
  [{ strict: "true" }, "strict must be true or false, not 'true'."],
  [{ speedups: 0 }, "speedups must be true or false, not 0."],
  [{ ioHoldLimit: "5" }, "ioHoldLimit must be milliseconds above 0, not '5'."],
  [{ ioHoldLimit: NaN }, "ioHoldLimit must be milliseconds above 0, not NaN."],
  ["identifiers", "the options must be an object, not 'identifiers'."],
])("the options %j are refused", (options, message) => {
  expect(() => withLetsExpect({}, options)).toThrow(message);
});

test("a configuration that is no object is refused", () => {
  expect(() => withLetsExpect("ts-jest")).toThrow("needs a Jest configuration, not 'ts-jest'.");
});

test("a preset that is not installed is named", () => {
  expect(() => withLetsExpect({ preset: "no-such-preset" })).toThrow(`can't find the preset "no-such-preset"`);
});

test("their environment, resolver and configuration object are left as they are", () => {
  const theirs = { testEnvironment: "./node", resolver: "their-resolver", testMatch: ["**/*.test.ts"] };
  const before = structuredClone(theirs);
  expect(withLetsExpect(theirs)).toMatchObject({ testEnvironment: "./node", resolver: "their-resolver" });
  expect(theirs).toEqual(before);
});

test("projects given only by path draw a warning, since specs can't be added to them from here", () => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  expect(withLetsExpect({ projects: ["packages/*"] })).toEqual({ projects: ["packages/*"] });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("Call withLetsExpect in those"));
  warn.mockRestore();
});

test("our copy of Jest's defaults is true", () => {
  const slashed = (value: unknown) => JSON.stringify(value).replaceAll("\\\\", "/").replace(/\/+/g, "/");
  const { moduleFileExtensions, ...others } = JEST_DEFAULTS;
  for (const [key, value] of Object.entries(others)) expect(slashed(value)).toBe(slashed(defaults[key]));
  // Jest 29 lacks these two.
  const older = (extensions: string[]) => extensions.filter((extension) => !["mts", "cts"].includes(extension));
  expect(older(moduleFileExtensions)).toEqual(older(defaults.moduleFileExtensions));
});

test("patterns match Windows paths once Jest has put in the separator", () => {
  jest.isolateModules(() => {
    jest.doMock("node:path", () => jest.requireActual("node:path").win32);
    jest.doMock("path", () => jest.requireActual("node:path").win32);
    const { replacePathSepForRegex } = jest.requireActual("jest-regex-util");
    const matches = (pattern: string, path: string) => new RegExp(replacePathSepForRegex(pattern)).test(path);
    const folder = String.raw`C:\a (1)\.pnpm\größe`;
    expect(matches(folderPattern(folder), `${folder}\\index.js`)).toBe(true);
    expect(matches(folderPattern(folder), `${folder.replace("C:", "c:")}\\index.js`)).toBe(true);
    expect(matches(folderPattern(folder), `${folder}r\\index.js`)).toBe(false);
    expect(matches(exceptShared("/node_modules/"), String.raw`C:\node_modules\a\b.js`)).toBe(true);
    expect(matches(exceptShared("/node_modules/"), String.raw`C:\node_modules\a\b.shared.lets`)).toBe(false);
  });
});

test("a pattern for `transform` gets Windows' separator from us", () => {
  const pattern = new RegExp(withSeparator(String.raw`/node_modules[\\/][^\/]+\.js$`, "\\"));
  expect(pattern.test(String.raw`C:\node_modules\a.js`)).toBe(true);
  expect(pattern.test(String.raw`C:\node_modules\a\b.js`)).toBe(false);
});

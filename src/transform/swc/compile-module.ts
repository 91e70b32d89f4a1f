import { parseSync, transformSync, type Options } from "@swc/core";
import type { JavaScript } from "../module-options";
import { isTypeScript } from "../../language/file-kinds";
import { HOISTED_CALL, hoistMocks } from "./hoist-mocks";
import { openExports } from "./open-exports";
import { swcOptions, type ModuleSettings } from "./options";

/** SWC moves the comment before `export default` away from what it marks. */
const IGNORED_DEFAULT = /^\/[/*]\s*istanbul ignore next.*\s*export default /gm;

/** Compiles TypeScript or JavaScript for Jest. If SWC refuses the text, its error is thrown as it is. */
export function compileModule(text: string, settings: ModuleSettings): JavaScript {
  const options = swcOptions(settings, text);
  const hasMocks = text.includes("jest") && HOISTED_CALL.test(text);
  if (settings.format === "esm") {
    // A `jest` taken from `import.meta` is a variable, which a hoisted call would read too early.
    return transform(text, options, hasMocks && text.includes("@jest/globals"));
  }
  if (settings.isCovered) text = text.replace(IGNORED_DEFAULT, "$&/* istanbul ignore next */ ");
  let output = transform(text, options, hasMocks);
  if (keepsDynamicImport(output, options)) output = transform(text, asSloppyModule(options), hasMocks);
  output = openExports(output, settings.isCovered);
  if (lacksInterop(settings)) output = withCallableNamespaces(output);
  return hasMocks ? hoistMocks(output) : output;
}

/** Whether a character stands anywhere but in comments. */
export function isInCode(character: string, text: string, settings: ModuleSettings): boolean {
  const { parser } = swcOptions(settings, text).jsc ?? {};
  const options = { syntax: "ecmascript" as const, ...parser, isModule: "unknown" };
  return JSON.stringify(parseSync(text, options)).includes(character);
}

function transform(text: string, options: Options, hoists: boolean): JavaScript {
  const transform = { ...options.jsc?.transform, hidden: { jest: hoists } };
  const { code, map = "" } = transformSync(text, { ...options, jsc: { ...options.jsc, transform } });
  return { code, map };
}

/** SWC leaves `import()` alone in a file without `import` or `export` statements. */
function keepsDynamicImport({ code }: JavaScript, { isModule, module }: Options): boolean {
  const mustRewrite = module?.type === "commonjs" && !module.ignoreDynamic;
  return mustRewrite && isModule === "unknown" && /^(?! *(\/?\*|\/\/)).*\bimport\(/m.test(code);
}

function asSloppyModule(options: Options): Options {
  return { ...options, isModule: true, module: { type: "commonjs", strictMode: false, allowTopLevelThis: true } };
}

function lacksInterop({ path, tsconfig }: ModuleSettings): boolean {
  if (!isTypeScript(path) || tsconfig === undefined) return false;
  return !(tsconfig.esModuleInterop ?? tsconfig.module?.toLowerCase() !== "commonjs");
}

/**
 * Without `esModuleInterop`, `import * as request from "supertest"` is the package itself, and can be called or spied on.
 * Its default differs between versions of TypeScript, so default imports keep working too.
 */
function withCallableNamespaces({ code, map }: JavaScript): JavaScript {
  const itself = `if (Object(obj) === obj && !obj.__esModule) return new Proxy(obj, { get: (_, key) => key === "default" ? obj : obj[key] });`;
  return { code: code.replace(/^function _interop_require_wildcard\d*\(obj, nodeInterop\) \{/m, `$& ${itself}`), map };
}

import { parseSync, transformSync, type Options } from "@swc/core";
import type { JavaScript } from "../module-options";
import { isInstalled, isTypeScript } from "../../language/file-kinds";
import { metadataEdits } from "./decorators/metadata";
import { withConstructorsOnly } from "./decorators/metadata-helper";
import { compileEdited } from "./edit-source";
import { HOISTED_CALL, hoistMocks } from "./hoist-mocks";
import { withImportMeta } from "./import-meta";
import { openExports } from "./open-exports";
import { parserFor, swcOptions, type ModuleSettings } from "./options";
import { isStrict, mustReplace, withFirstLine, withPrelude } from "./output";
import { withoutTypeExports } from "./type-exports";

/** SWC moves the comment before `export default` away from what it marks. */
const IGNORED_DEFAULT = /^\/[/*]\s*istanbul ignore next.*\s*export default /gm;

/** Compiles TypeScript or JavaScript for Jest. If SWC refuses the text, its error is thrown as it is. */
export function compileModule(text: string, settings: ModuleSettings): JavaScript {
  const options = swcOptions(settings, text);
  const compile = (edited: string): JavaScript => withPrivateDecorators(toFormat(edited, options, settings));
  if (!options.jsc?.transform?.decoratorMetadata) return compile(text);
  const edits = isTypeScript(settings.path) ? metadataEdits(text, parserFor(settings), settings.strictNullChecks) : [];
  return withConstructorsOnly(compileEdited(text, edits, compile), text);
}

function toFormat(text: string, options: Options, settings: ModuleSettings): JavaScript {
  const hasMocks = text.includes("jest") && HOISTED_CALL.test(text);
  if (settings.format === "esm") {
    // A `jest` taken from `import.meta` is a variable, which a hoisted call would read too early.
    return transform(text, options, hasMocks && text.includes("@jest/globals"));
  }
  if (settings.isCovered) text = text.replace(IGNORED_DEFAULT, "$&/* istanbul ignore next */ ");
  let output = transform(text, options, hasMocks);
  if (keepsDynamicImport(output, options)) output = transform(text, asSloppyModule(options), hasMocks);
  const printed = output.code;
  const original = { text, parser: parserFor(settings) };
  output = openExports(output, original, settings.isCovered);
  if (mayExportTypesUnmarked(settings)) output = withoutTypeExports(output, printed);
  if (lacksInterop(settings)) output = withCallableNamespaces(output);
  if (hasMocks) output = hoistMocks(output, original);
  if (isAlwaysStrict(settings) && !isStrict(output.code)) output = withFirstLine('"use strict";', output);
  return withImportMeta(withOwnScope(output));
}

/** Whether a character stands anywhere but in comments. */
export function isInCode(character: string, text: string, settings: ModuleSettings): boolean {
  const options = { ...parserFor(settings), isModule: "unknown" };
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

function mayExportTypesUnmarked({ path, tsconfig }: ModuleSettings): boolean {
  return isTypeScript(path) && !tsconfig?.isolatedModules && !tsconfig?.verbatimModuleSyntax;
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
  if (!/require_?wildcard\d*\(/i.test(code)) return { code, map };
  const helper = /^function _interop_require_wildcard\d*\(([\w$]+), [\w$]+\) \{/m;
  const callable = (head: string, obj = ""): string =>
    `${head} if (Object(${obj}) === ${obj} && !${obj}.__esModule) ` +
    `return new Proxy(${obj}, { get: (_, key) => key === "default" ? ${obj} : ${obj}[key] });`;
  return { code: mustReplace(code, helper, "follow your esModuleInterop setting", callable), map };
}

/** TypeScript files are always strict. tsc reads a JavaScript file only with `allowJs`. */
function isAlwaysStrict({ path, tsconfig = {} }: ModuleSettings): boolean {
  const { alwaysStrict, strict, allowJs, checkJs } = tsconfig;
  return (alwaysStrict ?? strict) === true && (allowJs ?? checkJs) === true && !isInstalled(path);
}

/** An ES module may declare `__dirname` or `module`, which in CommonJS are parameters of the function around it. */
function withOwnScope(output: JavaScript): JavaScript {
  const isClash = /^(?:const|let|class) (?:.*[ {])?(?:__dirname|__filename|module|require|exports)(?: =| \{|;| \} =)/m;
  if (!isClash.test(output.code) || !isStrict(output.code)) return output;
  return withPrelude("{", { code: `${output.code}\n}`, map: output.map });
}

/** SWC's helper for standard decorators renames its variable `desc`, but not the use that private members reach. */
function withPrivateDecorators({ code, map }: JavaScript): JavaScript {
  if (!code.includes("function _apply_decs_")) return { code, map };
  const use = /\breturn desc(\[name\d*\]\.call\([^]{0,80}?\bvar (desc\d+) = \{\};)/;
  return { code: code.replace(use, "return $2$1"), map };
}

// Turns a project's tsconfig and .swcrc into SWC's options.
import type { CommonJsConfig, Options, ParserConfig, ReactConfig, TransformConfig } from "@swc/core";
import type { TsConfigJson } from "get-tsconfig";
import { isLetsFile, isTypeScript } from "../../language/file-kinds";
import type { FileSettings } from "../../project/settings";

type CompilerOptions = TsConfigJson.CompilerOptions;

export interface ModuleSettings extends FileSettings {
  path: string;
  format: "commonjs" | "esm";
  /** Whether Jest can run `import()` itself. */
  canImport: boolean;
  /** Whether the output is measured for coverage. */
  isCovered: boolean;
}

/** All that Node 20 runs natively is left as it is written. */
const NODE_20 = "es2023";

export function swcOptions(settings: ModuleSettings, text: string): Options {
  const { path, swcrc = {} } = settings;
  const { target: level = NODE_20, loose, keepClassNames, experimental, assumptions } = swcrc.jsc ?? {};
  const isSpec = isLetsFile(path);
  const env = isSpec ? undefined : swcrc.env;
  return {
    filename: path,
    swcrc: false,
    configFile: false,
    sourceMaps: true,
    inputSourceMap: false,
    isModule: isTypeScript(path) || settings.format === "esm" || "unknown",
    module: settings.format === "esm" ? { type: isTypeScript(path) ? "nodenext" : "es6" } : commonJs(settings),
    env,
    jsc: {
      target: env ? undefined : isSpec ? NODE_20 : level,
      parser: parserFor(settings),
      transform: transform(settings, text),
      loose,
      keepClassNames,
      assumptions,
      // Or a comment such as `istanbul ignore file` goes with the type that follows it.
      preserveAllComments: settings.isCovered,
      experimental: { keepImportAttributes: true, ...experimental },
    },
  };
}

export function parserFor({ path, swcrc = {} }: ModuleSettings): ParserConfig {
  if (isTypeScript(path)) return { syntax: "typescript", tsx: path.endsWith("x"), decorators: true };
  const own = swcrc.jsc?.parser;
  if (own?.syntax === "typescript") return { ...own, tsx: own.tsx ?? true, decorators: true };
  const lenient = {
    decoratorsBeforeExport: true,
    autoAccessors: true,
    explicitResourceManagement: true,
    allowReturnOutsideFunction: true,
  };
  return { syntax: "ecmascript", jsx: true, decorators: true, ...lenient, ...own };
}

function commonJs({ swcrc, tsconfig, canImport }: ModuleSettings): CommonJsConfig {
  const { noInterop, importInterop, lazy, strictMode } = (swcrc?.module ?? {}) as Partial<CommonJsConfig>;
  return {
    type: "commonjs",
    noInterop,
    importInterop,
    lazy,
    strictMode,
    // As tsc does, only `module: commonjs` turns `import()` into `require` where there is a choice.
    ignoreDynamic: canImport && tsconfig?.module?.toLowerCase() !== "commonjs",
    // Lets a native ES module import this one's exports by name.
    exportInteropAnnotation: true,
  };
}

function transform({ path, tsconfig, swcrc }: ModuleSettings, text: string): TransformConfig {
  const own = swcrc?.jsc?.transform;
  // To SWC, `decorators: true` with no version means the legacy kind.
  const swcrcIsLegacy = swcrc?.jsc?.parser?.decorators === true && own?.decoratorVersion === undefined;
  const legacyDecorator = own?.legacyDecorator ?? (swcrcIsLegacy || tsconfig?.experimentalDecorators === true);
  return {
    legacyDecorator,
    decoratorVersion: legacyDecorator ? undefined : "2023-11",
    decoratorMetadata: legacyDecorator && tsconfig?.emitDecoratorMetadata === true,
    useDefineForClassFields: !isTypeScript(path) || definesClassFields(tsconfig ?? {}),
    verbatimModuleSyntax: !isTypeScript(path) || tsconfig?.verbatimModuleSyntax === true,
    ...own,
    react: { ...react(tsconfig ?? {}), ...own?.react, ...runtimeOfPragma(text), refresh: false },
  };
}

function definesClassFields({ useDefineForClassFields, target, experimentalDecorators }: CompilerOptions): boolean {
  if (useDefineForClassFields !== undefined) return useDefineForClassFields;
  // The default target depends on TypeScript's version. Legacy decorators on fields need plain assignment.
  if (target === undefined) return !experimentalDecorators;
  return !/^es([356]|201\d|202[01])$/i.test(target);
}

function react({ jsx, jsxFactory, jsxFragmentFactory, jsxImportSource }: CompilerOptions): ReactConfig {
  const isClassic = jsx === "react" || (jsxFactory !== undefined && !jsx?.startsWith("react-jsx"));
  return isClassic
    ? { runtime: "classic", pragma: jsxFactory, pragmaFrag: jsxFragmentFactory, throwIfNamespace: false }
    : {
        runtime: "automatic",
        importSource: jsxImportSource,
        development: jsx === "react-jsxdev",
        throwIfNamespace: false,
      };
}

/** For tsc, a file's own pragma picks the runtime. SWC refuses one that does not fit the configured runtime. */
function runtimeOfPragma(text: string): ReactConfig {
  const pragma = text.includes("@jsx") && /^\s*(?:\/\*+|\*) *@(jsx|jsxImportSource) /m.exec(text)?.[1];
  return pragma ? { runtime: pragma === "jsx" ? "classic" : "automatic" } : {};
}

// What Jest's `resolver` setting names. It adds TypeScript's rules to Jest's own, so they hold in `jest.mock` and `require` too.
import { isBuiltin } from "node:module";
import { dirname, isAbsolute } from "node:path";
import { aliasTargets } from "../project/aliases";
import { FileError } from "../project/file-error";
import { isLetsFile, isRelative } from "../language/file-kinds";

interface ResolverOptions {
  basedir: string;
  extensions?: string[];
  conditions?: string[];
  defaultResolver(request: string, options: ResolverOptions): string;
}

const SOURCE_EXTENSIONS: Record<string, string[]> = { js: ["ts", "tsx"], jsx: ["tsx"], mjs: ["mts"], cjs: ["cts"] };

export function sync(request: string, options: ResolverOptions): string {
  if (isBuiltin(request)) return request;
  let json: string | undefined;
  for (const target of aliasesOf(request, options)) {
    const file = attempt(() => resolveSource(target, options));
    // With `baseUrl`, "firebase" must find the package before a firebase.json.
    if (file?.endsWith(".json") && !target.endsWith(".json")) json ??= file;
    else if (file !== undefined) return file;
  }
  if (json === undefined) return resolveSource(request, options);
  return attempt(() => resolveSource(request, options)) ?? json;
}

/** Node's own `require` loads the files that run outside the sandbox, such as `globalSetup`. This gives it our rules. */
export function requireFor(filename: string, nodeRequire: NodeJS.Require): NodeJS.Require {
  const options = { basedir: dirname(filename), defaultResolver: (request: string) => nodeRequire.resolve(request) };
  const find = (request: string): string => sync(request, options);
  const resolve = (request: string, own?: { paths?: string[] }): string =>
    own ? nodeRequire.resolve(request, own) : find(request);
  const load = (request: string): unknown => nodeRequire(find(request));
  return Object.assign(load, nodeRequire, { resolve: Object.assign(resolve, nodeRequire.resolve) });
}

function attempt(resolve: () => string): string | undefined {
  try {
    return resolve();
  } catch {
    return undefined;
  }
}

function aliasesOf(request: string, { basedir, conditions }: ResolverOptions): string[] {
  try {
    return aliasTargets(request, basedir, conditions);
  } catch (error) {
    // Jest would turn this into "Cannot find module". The transformer reports it properly.
    if (error instanceof FileError) return [];
    throw error;
  }
}

/** Finds the file, or else the TypeScript file that would compile to it. */
function resolveSource(request: string, options: ResolverOptions): string {
  try {
    return resolveFile(request, options);
  } catch (error) {
    const [, stem, extension = ""] = /^(.*)\.([cm]?js|jsx)$/.exec(request) ?? [];
    for (const source of SOURCE_EXTENSIONS[extension] ?? []) {
      const file = attempt(() => options.defaultResolver(`${stem}.${source}`, options));
      if (file !== undefined) return file;
    }
    return resolveEsmOnly(request, options, error);
  }
}

/** A package may export its files under the condition `import` alone. They are compiled to CommonJS. */
function resolveEsmOnly(request: string, options: ResolverOptions, failure: unknown): string {
  const { conditions } = options;
  if (isRelative(request) || isAbsolute(request) || !conditions?.includes("require")) throw failure;
  const file = attempt(() => options.defaultResolver(request, { ...options, conditions: [...conditions, "import"] }));
  if (file === undefined) throw failure;
  return file;
}

/** In `cart.lets`, `./cart` means `cart/index.ts` and never the spec itself. */
function resolveFile(request: string, options: ResolverOptions): string {
  const file = options.defaultResolver(request, options);
  if (!isLetsFile(file) || isLetsFile(request) || file.includes(".shared.lets")) return file;
  const extensions = options.extensions?.filter((extension) => !isLetsFile(extension));
  return options.defaultResolver(request, { ...options, extensions });
}

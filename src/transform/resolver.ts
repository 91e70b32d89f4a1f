// What Jest's `resolver` setting names. It adds TypeScript's rules to Jest's own, so they hold in `jest.mock` and `require` too.
import { isBuiltin } from "node:module";
import { aliasTargets } from "../project/aliases";
import { FileError } from "../project/file-error";
import { isLetsFile } from "../language/file-kinds";

interface ResolverOptions {
  basedir: string;
  extensions?: string[];
  defaultResolver(request: string, options: ResolverOptions): string;
}

const SOURCE_EXTENSIONS: Record<string, string[]> = { js: ["ts", "tsx"], jsx: ["tsx"], mjs: ["mts"], cjs: ["cts"] };

export function sync(request: string, options: ResolverOptions): string {
  if (isBuiltin(request)) return request;
  let json: string | undefined;
  for (const target of aliasesOf(request, options.basedir)) {
    const file = attempt(() => resolveSource(target, options));
    // With `baseUrl`, "firebase" must find the package before a firebase.json.
    if (file?.endsWith(".json") && !target.endsWith(".json")) json ??= file;
    else if (file !== undefined) return file;
  }
  if (json === undefined) return resolveSource(request, options);
  return attempt(() => resolveSource(request, options)) ?? json;
}

function attempt(resolve: () => string): string | undefined {
  try {
    return resolve();
  } catch {
    return undefined;
  }
}

function aliasesOf(request: string, folder: string): string[] {
  try {
    return aliasTargets(request, folder);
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
    throw error;
  }
}

/** In `cart.lets`, `./cart` means `cart/index.ts` and never the spec itself. */
function resolveFile(request: string, options: ResolverOptions): string {
  const file = options.defaultResolver(request, options);
  if (!isLetsFile(file) || isLetsFile(request) || file.includes(".shared.lets")) return file;
  const extensions = options.extensions?.filter((extension) => !isLetsFile(extension));
  return options.defaultResolver(request, { ...options, extensions });
}

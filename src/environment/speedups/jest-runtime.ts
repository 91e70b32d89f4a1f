// All that the speedups know of the private parts of jest-runtime. In Jest 29 and early 30 it is one class, and later versions
// split it. A part that is not found is undefined, and its speedup then leaves Jest as it is.
import { hideOwnFrames } from "./own-frames";

/** A method that can be replaced on one test file's runtime. */
export class Method<Args extends unknown[], Result> {
  /** The first of these pairs of an object and a name that is a method. */
  static find<Args extends unknown[], Result>(...places: [unknown, string][]): Method<Args, Result> | undefined {
    const found = places.find(([owner, name]) => typeof field(owner, name) === "function");
    return found && new Method(found[0] as object, found[1]);
  }

  private constructor(
    private readonly owner: object,
    private readonly name: string,
  ) {}

  /** The method as it is now. */
  bound(): (...args: Args) => Result {
    return (Reflect.get(this.owner, this.name) as (...args: Args) => Result).bind(this.owner);
  }

  /** An error that passes through the replacement keeps no frame of ours. */
  wrap(replacement: (original: (...args: Args) => Result, ...args: Args) => Result): void {
    const original = this.bound();
    Reflect.set(this.owner, this.name, (...args: Args) => {
      try {
        return replacement(original, ...args);
      } catch (error) {
        hideOwnFrames(error);
        throw error;
      }
    });
  }
}

export interface RuntimeParts {
  /** Reads a module and gives its code. */
  transform?: Method<[filename: string, options?: { isInternalModule?: boolean }], string>;
  readFile?: Method<[filename: string], string | undefined>;
  /** The `require` of Jest's own code in the sandbox. */
  requireInternal?: Method<[from: string, request?: string], unknown>;
  /** Resolves a `require`. */
  resolve?: Method<[from: string, request?: string], string>;
  /** What `resolve` goes by. Jest makes a new resolver whenever it sees the files change. */
  resolution?: { resolver: object; conditions: string[] };
  /** Jest 29 only, as later versions call `vm.compileFunction`. */
  scripts?: {
    create: Method<[code: string, filename: string], unknown>;
    wrap(code: string): string;
    columnOffset(filename: string): number | undefined;
  };
  /** From the split on. Decides for which modules the `jest` argument is built. */
  limitJestObjects?(isNeeded: (filename: string) => boolean): void;
}

function field(owner: unknown, name: string): unknown {
  return (owner as Record<string, unknown> | null | undefined)?.[name];
}

function partsOf(runtime: object): RuntimeParts {
  const [transformCache, resolution] = [field(runtime, "transformCache"), field(runtime, "_resolution")];
  const resolver = field(resolution, "resolver") ?? field(runtime, "_resolver");
  const conditions = field(resolution ?? runtime, "cjsConditions");
  return {
    transform: Method.find([transformCache, "transform"], [runtime, "transformFile"]),
    readFile: Method.find([field(transformCache, "fileCache"), "readFile"], [runtime, "readFile"]),
    requireInternal: Method.find([runtime, "requireInternalModule"]),
    resolve: Method.find([resolution, "resolveCjs"], [runtime, "_resolveCjsModule"]),
    resolution: resolver && Array.isArray(conditions) ? { resolver, conditions } : undefined,
    scripts: scriptsOf(runtime),
    limitJestObjects: jestObjectsOf(field(runtime, "executor")),
  };
}

function scriptsOf(runtime: object): RuntimeParts["scripts"] {
  const create = Method.find<[string, string], unknown>([runtime, "createScriptFromCode"]);
  const wrap = Method.find<[string], string>([runtime, "wrapCodeInModuleWrapper"])?.bound();
  const transformOf = Method.find<[string], unknown>([field(runtime, "_fileTransforms"), "get"])?.bound();
  if (!create || !wrap || !transformOf) return undefined;
  return { create, wrap, columnOffset: (name) => field(transformOf(name), "wrapperLength") as number | undefined };
}

function jestObjectsOf(executor: unknown): RuntimeParts["limitJestObjects"] {
  const globals = field(executor, "jestGlobals");
  const build = Method.find<[string], unknown>([globals, "jestObjectFor"])?.bound();
  if (!build) return undefined;
  return (isNeeded) => {
    // Only the executor's view changes: `@jest/globals` and `import.meta.jest` ask the same object.
    const jestObjectFor = (filename: string): unknown => (isNeeded(filename) ? build(filename) : undefined);
    const view = Object.create(globals as object, { jestObjectFor: { value: jestObjectFor } });
    Reflect.set(executor as object, "jestGlobals", view);
  };
}

const listeners = new WeakMap<object, (parts: RuntimeParts) => void>();
let isListening = false;

/** Jest makes a file's runtime just after its environment, and never shows it to the environment. */
export function onRuntime(environment: object, listener: (parts: RuntimeParts) => void): void {
  listeners.set(environment, listener);
  if (isListening) return;
  isListening = true;
  const paths = Object.keys(require.cache).filter((path) => /[\\/]jest-runtime[\\/]build[\\/]index\.js$/.test(path));
  for (const path of paths) listenTo(field(field(require.cache[path]?.exports, "default"), "prototype"));
}

/** The last thing that the constructor does is to call `resetModules`. */
function listenTo(prototype: unknown): void {
  const resetModules = field(prototype, "resetModules");
  if (typeof resetModules !== "function") return;
  Reflect.set(prototype as object, "resetModules", function (this: object, ...args: unknown[]): unknown {
    const environment = field(this, "_environment") as object;
    const listener = listeners.get(environment);
    listeners.delete(environment);
    listener?.(partsOf(this));
    return Reflect.apply(resetModules, this, args);
  });
}

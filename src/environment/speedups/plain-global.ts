// In Jest's Node environment each use of a global, `Object` and `Math` too, passes through an interceptor, and from
// Jest 30 on through a Proxy as well. A context made with DONT_CONTEXTIFY has neither.
import { types } from "node:util";
import vm from "node:vm";
import type { JestEnvironment } from "@jest/environment";

/** The handler of Jest 30's Proxy. When the file ends, it empties the values that were registered after the setup. */
interface GlobalProxy {
  isEnvSetup: boolean;
  register(key: PropertyKey, value: unknown): void;
}

/** Node has it from 20.18 and 22.8 on. */
const DONT_CONTEXTIFY = (vm.constants as { DONT_CONTEXTIFY?: unknown } | undefined)?.DONT_CONTEXTIFY;

let isProxyUnknown = false;

export class PlainGlobal {
  private context: vm.Context | undefined;
  private hadProxy = false;
  private builtIns = new Map<PropertyKey, unknown>();
  private proxy: GlobalProxy | undefined;

  /** The next context that `base` makes is plain. It gives the function that takes this back. */
  prepare(base: object): () => void {
    const { createContext } = vm;
    const restore = (): void => void (vm.createContext = createContext);
    if (!DONT_CONTEXTIFY || isProxyUnknown || !extendsNodeEnvironment(base)) return restore;
    vm.createContext = (sandbox, options) => {
      restore();
      this.hadProxy = types.isProxy(sandbox);
      if (sandbox !== undefined && !this.hadProxy) return createContext(sandbox, options);
      this.context = createContext(DONT_CONTEXTIFY as vm.Context, options);
      if (this.hadProxy) this.builtIns = valuesOf(this.context);
      return this.context;
    };
    return restore;
  }

  /** Registers the environment's own globals, as the Proxy would have done during the setup. That protects them. */
  start(environment: JestEnvironment): void {
    if (!this.hadProxy || !this.context) return;
    const proxy = Reflect.get(environment, "_globalProxy") as GlobalProxy | undefined;
    isProxyUnknown = proxy?.isEnvSetup !== true || typeof proxy.register !== "function";
    if (!proxy || isProxyUnknown) return;
    this.proxy = proxy;
    proxy.isEnvSetup = false;
    this.registerGlobals();
    proxy.isEnvSetup = true;
  }

  /** Registers what the file has left in the globals, so that Jest cleans it up. */
  end(): void {
    this.registerGlobals();
    this.context = this.proxy = undefined;
    this.builtIns.clear();
  }

  private registerGlobals(): void {
    if (!this.proxy || !this.context) return;
    for (const [key, value] of valuesOf(this.context)) {
      // Jest never empties the global object, and protecting it would mark `Object.prototype`, and so every object.
      if (value !== this.builtIns.get(key) && value !== this.context) this.proxy.register(key, value);
    }
  }
}

/** Getters are left alone. */
function valuesOf(global: object): Map<PropertyKey, unknown> {
  return new Map(Reflect.ownKeys(global).map((key) => [key, Reflect.getOwnPropertyDescriptor(global, key)?.value]));
}

/** Any other environment, such as jsdom's, has a use for the object that it passes. */
function extendsNodeEnvironment(base: object | null): boolean {
  if (typeof base !== "function") return false;
  return base.name === "NodeEnvironment" || extendsNodeEnvironment(Object.getPrototypeOf(base));
}

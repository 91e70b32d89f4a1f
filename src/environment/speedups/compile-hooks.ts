// Where Jest compiles a module, it is given the shared script.
import vm from "node:vm";
import { hideOwnFrames } from "./own-frames";
import type { CompiledModules } from "./compiled-modules";
import type { RuntimeParts } from "./jest-runtime";

const sandboxes = new WeakMap<vm.Context, CompiledModules>();
const { compileFunction } = vm;

const sharingCompileFunction: typeof compileFunction = (code, parameters = [], options = {}) => {
  const { filename, parsingContext, importModuleDynamically } = options;
  const modules = parsingContext && importModuleDynamically && sandboxes.get(parsingContext);
  const form = parameters.join();
  // The square brackets keep a stray `})` in the code from closing the function unnoticed.
  const wrap = (body: string): string => `[(function (${form}) {\n${body}\n})][0]`;
  const script = modules && filename && modules.scriptFor(filename, code, form, { wrap, lineOffset: -1 });
  if (script) return script.runInContext(parsingContext);
  try {
    return compileFunction(code, parameters, options);
  } catch (error) {
    hideOwnFrames(error);
    throw error;
  }
};

/** For Jest 30. It gives the function that undoes it. */
export function hookCompileFunction(context: vm.Context, modules: CompiledModules): () => void {
  sandboxes.set(context, modules);
  if (vm.compileFunction === compileFunction) vm.compileFunction = sharingCompileFunction;
  return () => {
    sandboxes.delete(context);
    if (vm.compileFunction === sharingCompileFunction) vm.compileFunction = compileFunction;
  };
}

/** For Jest 29. */
export function hookScripts({ scripts }: RuntimeParts, modules: CompiledModules): void {
  scripts?.create.wrap((original, code, filename) => {
    const columnOffset = scripts.columnOffset(filename);
    const form = `${columnOffset} ${scripts.wrap("")}`;
    return modules.scriptFor(filename, code, form, { wrap: scripts.wrap, columnOffset }) ?? original(code, filename);
  });
}

// Jest gives each test file a new sandbox and compiles every module again for it, its own included. Compiled code holds
// no state, so here V8 is made to keep it. Each file still evaluates each module afresh.
import vm from "node:vm";

type CompileFunction = typeof vm.compileFunction;

interface Module {
  code: string;
  parameters: string;
  /** Made when the module is asked for a second time, since most files that are loaded once are never loaded again. */
  script?: vm.Script;
}

const modules = new Map<string, Module>();

/** Until the function that it gives is called, modules that Jest compiles for `context` share their compiled code. */
export function shareCompiledModules(context: vm.Context, testPath: string): () => void {
  const original = vm.compileFunction;
  const sharing: CompileFunction = (code, parameters = [], options = {}) => {
    const { filename, parsingContext } = options;
    const script =
      parsingContext === context && filename && filename !== testPath && scriptFor(filename, code, parameters.join());
    return script ? script.runInContext(context) : original(code, parameters, options);
  };
  vm.compileFunction = sharing;
  return () => {
    if (vm.compileFunction === sharing) vm.compileFunction = original;
  };
}

function scriptFor(filename: string, code: string, parameters: string): vm.Script | undefined {
  const known = modules.get(filename);
  if (known?.code !== code || known.parameters !== parameters) {
    // An `import()` is bound to the file that compiled it, and a shebang can't stand inside a function.
    if (!/\bimport\s*\(/.test(code) && !code.startsWith("#!")) modules.set(filename, { code, parameters });
    return undefined;
  }
  return (known.script ??= new vm.Script(`(function (${parameters}) {\n${code}\n})`, { filename, lineOffset: -1 }));
}

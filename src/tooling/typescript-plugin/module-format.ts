// Under `node16` and `nodenext`, package.json says whether a file is an ES module. TypeScript asks it only for the
// extensions that it knows. Without this, a spec in such a package could not use `import.meta`, and would get
// imports that lack their `.js`.
import type * as ts from "typescript";
import { isLetsFile } from "../../language/file-kinds";

/** `setCompilerHost` is internal to TypeScript. Where it is missing, specs stay without a format. */
interface HostWithHook extends ts.LanguageServiceHost {
  setCompilerHost?(host: ts.CompilerHost): void;
}

export function giveSpecsAFormat(typescript: typeof ts, host: HostWithHook): void {
  const setCompilerHost = host.setCompilerHost?.bind(host);
  if (!setCompilerHost) return;
  host.setCompilerHost = (compiler) => {
    const withFormat = (fileName: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions): typeof options => {
      if (typeof options !== "object" || !isLetsFile(fileName)) return options;
      const packages = compiler.getModuleResolutionCache?.()?.getPackageJsonInfoCache();
      const settings = host.getCompilationSettings();
      const asModule = `${fileName}.ts` as ts.Path;
      return {
        ...options,
        impliedNodeFormat: typescript.getImpliedNodeFormatForFile(asModule, packages, compiler, settings),
      };
    };
    const { getSourceFile, getSourceFileByPath } = compiler;
    compiler.getSourceFile = (fileName, options, ...rest) =>
      getSourceFile(fileName, withFormat(fileName, options), ...rest);
    compiler.getSourceFileByPath &&= (fileName, path, options, ...rest) =>
      getSourceFileByPath?.(fileName, path, withFormat(fileName, options), ...rest);
    setCompilerHost(compiler);
  };
}

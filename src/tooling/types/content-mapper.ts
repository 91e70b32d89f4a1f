// The process that TypeScript 7.1 starts to read specs. package.json names it under `typescript.contentMapper`.
import { resolve } from "node:path";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { Source } from "../../compiler/source";
import { isLetsFile, isRelative } from "../../language/file-kinds";
import { ERROR_SOURCE } from "./own-errors";
import { transformResult } from "./span-map";
import { typedSpec } from "./typed-spec";

interface Project {
  projectHandle: string;
  compilerOptions?: { types?: string[] };
}

interface Transform {
  fileName: string;
  content: string;
  projectHandle: string;
}

const findsShared = (specifier: string): boolean => isRelative(specifier) && isLetsFile(specifier);

const projects = new Map<string, Project>();
const connection = createMessageConnection(process.stdin, process.stdout);

connection.onRequest("initialize", () => ({ positionEncoding: "utf-16", diagnosticSource: ERROR_SOURCE }));
connection.onRequest("openProject", (project: Project) => {
  projects.set(project.projectHandle, project);
  return {};
});
connection.onRequest("closeProject", ({ projectHandle }: Project) => {
  projects.delete(projectHandle);
  return null;
});
connection.onRequest("transform", ({ fileName, content, projectHandle }: Transform) => {
  const types = projects.get(projectHandle)?.compilerOptions?.types ?? [];
  return transformResult(
    typedSpec(new Source(resolve(fileName), content), {
      types,
      sharedSuffix: "",
      forEditor: true,
      borrowsNames: true,
      findsShared,
    }),
  );
});
connection.listen();

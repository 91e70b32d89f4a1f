import { pathToFileURL } from "node:url";
import type { Engine, RawError } from "./engine";

// The little that is used of the interface of TypeScript 7, in which 7.0 and 7.1 differ.
interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
}

type Diagnose = (file?: string | string[]) => readonly NativeDiagnostic[];
type Program = Record<
  `get${"Syntactic" | "Semantic" | "Program" | "Global" | "ConfigFileParsing"}Diagnostics`,
  Diagnose
>;

interface Snapshot {
  getProjects(): { program: Program }[];
}

interface Api {
  createSnapshot(changes: object): Snapshot;
  updateSnapshot(changes: object): Snapshot;
  close(): void;
}

const ERROR = 1;

export async function nativeEngine(load: NodeJS.Require, version: string): Promise<Engine> {
  const isFirst = version.startsWith("7.0.");
  const open = (name: string): Promise<unknown> => import(pathToFileURL(load.resolve(`typescript/${name}`)).href);
  const { API } = (await open(isFirst ? "unstable/sync" : "sync")) as { API: new (options: object) => Api };
  const layers = isFirst
    ? undefined
    : ((await open("fs")) as { createFileSystemLayer(files: [string, string][]): object });

  return ({ files, tsconfig, checked }) => {
    const callbacks = {
      readFile: (path: string) => files.get(path),
      fileExists: (path: string) => files.has(path) || undefined,
    };
    const api = new API(layers ? {} : { fs: callbacks });
    try {
      const openProjects = [tsconfig];
      const snapshot = layers
        ? api.createSnapshot({ openProjects, fileSystem: layers.createFileSystemLayer([...files]) })
        : api.updateSnapshot({ openProjects });
      const [project] = snapshot.getProjects();
      if (!project) throw new Error(`TypeScript ${version} could not open the project.`);
      const { program } = project;
      // Given a list, 7.1 checks the files side by side.
      const own = (isFirst ? checked : [checked]).flatMap((some) => [
        ...program.getSyntacticDiagnostics(some),
        ...program.getSemanticDiagnostics(some),
      ]);
      const all = [
        ...program.getConfigFileParsingDiagnostics(),
        ...program.getProgramDiagnostics(),
        ...program.getGlobalDiagnostics(),
        ...own,
      ];
      return all.filter(({ category }) => category === ERROR).map(rawError);
    } finally {
      api.close();
    }
  };
}

function rawError(diagnostic: NativeDiagnostic): RawError {
  return { file: diagnostic.fileName, start: diagnostic.pos, code: diagnostic.code, message: messageOf(diagnostic, 0) };
}

function messageOf({ text, messageChain = [] }: NativeDiagnostic, depth: number): string {
  return ["  ".repeat(depth) + text, ...messageChain.map((each) => messageOf(each, depth + 1))].join("\n");
}

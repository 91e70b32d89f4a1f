import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type JestRun, type Project, scratchFolder } from "../support/project";

/** Counts are by a file's name, or by the request. */
export interface ProbedRun extends JestRun {
  reads: Record<string, number>;
  compiles: Record<string, number>;
  fromStore: Record<string, "accepted" | "rejected">;
  resolutions: Record<string, number>;
  notes: Record<string, unknown>;
  hasLoadedFetch: boolean;
}

export const optionsOf = (options: object): string => `--testEnvironmentOptions=${JSON.stringify(options)}`;
export const OFF = optionsOf({ speedups: false });

/** Runs Jest with probe.cjs. */
export async function probed(project: Project, args: string[] = [], env: NodeJS.ProcessEnv = {}): Promise<ProbedRun> {
  const PROBE = join(scratchFolder(), "probe.json");
  const NODE_OPTIONS = `--require ${JSON.stringify(join(__dirname, "probe.cjs"))} ${env.NODE_OPTIONS ?? ""}`;
  const run = await project.jest(args, { ...env, PROBE, NODE_OPTIONS });
  return { ...run, ...JSON.parse(readFileSync(PROBE, "utf8")) };
}

export const failuresOf = ({ tests, refusals }: JestRun): string[] => [
  ...tests.flatMap(({ failureMessages }) => failureMessages),
  ...Object.values(refusals),
];

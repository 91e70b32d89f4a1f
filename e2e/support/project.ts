import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import type { TestResult } from "@jest/types";

export const CHECKOUT = resolve(__dirname, "..", "..");
export const JEST = join(CHECKOUT, "node_modules", "jest", "bin", "jest.js");
const NPM = process.env.npm_execpath ?? join(dirname(process.execPath), "node_modules", "npm", "bin", "npm-cli.js");

export type Files = Record<string, string | Buffer>;

export interface Run {
  exitCode: number | null;
  stdout: string;
  /** Standard output, then standard error. */
  output: string;
}

export interface JestRun extends Run {
  tests: TestResult.AssertionResult[];
  /** Why each file that did not load failed, by its path in the project. */
  refusals: Record<string, string>;
}

interface JsonReport {
  testResults: { name: string; message: string; assertionResults: JestRun["tests"] }[];
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "lets-expect-")));
  folders.push(folder);
  return folder;
}

/** A user's project outside the checkout. It sees lets-expect as built, and every development dependency. */
export class Project {
  readonly root: string;
  private readonly home = scratchFolder();

  constructor(files: Files, folderName = "project") {
    this.root = join(this.home, folderName);
    this.linkPackages();
    const configured = Object.keys(files).some((name) => name.startsWith("jest.config."));
    const config: Files = configured ? {} : { "jest.config.json": '{ "preset": "lets-expect" }' };
    this.write({ "package.json": '{ "private": true }', ...config, ...files });
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.root, name)), { recursive: true });
      writeFileSync(join(this.root, name), content);
    }
  }

  read(name: string): string {
    return readFileSync(join(this.root, name), "utf8");
  }

  node(args: string[], env: NodeJS.ProcessEnv = {}): Promise<Run> {
    return run(process.execPath, args, this.root, env);
  }

  /** Runs Jest's real command line, in band unless the arguments ask for workers. */
  async jest(args: string[] = [], env: NodeJS.ProcessEnv = {}): Promise<JestRun> {
    const reportPath = join(this.home, "report.json");
    rmSync(reportPath, { force: true });
    const band = args.some((arg) => arg.startsWith("--maxWorkers")) ? [] : ["--runInBand"];
    const own = ["--json", `--outputFile=${reportPath}`, `--cacheDirectory=${join(this.home, "cache")}`, ...band];
    const result = await this.node([JEST, ...own, ...args], env);
    const report: JsonReport = existsSync(reportPath)
      ? JSON.parse(readFileSync(reportPath, "utf8"))
      : { testResults: [] };
    const refused = report.testResults.filter((file) => file.assertionResults.length === 0);
    return {
      ...result,
      tests: report.testResults.flatMap((file) => file.assertionResults),
      refusals: Object.fromEntries(
        refused.map((file) => [relative(this.root, file.name).replaceAll(sep, "/"), file.message]),
      ),
    };
  }

  private linkPackages(): void {
    const packages = join(this.home, "node_modules");
    mkdirSync(packages);
    symlinkSync(CHECKOUT, join(packages, "lets-expect"), "junction");
    for (const name of readdirSync(join(CHECKOUT, "node_modules")).filter((name) => !name.startsWith("."))) {
      symlinkSync(join(CHECKOUT, "node_modules", name), join(packages, name), "junction");
    }
  }
}

export function run(command: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Promise<Run> {
  // On Windows `npm` is a batch file, which only a shell can start, and a shell would split the arguments.
  if (command === "npm" && process.platform === "win32") return run(process.execPath, [NPM, ...args], cwd, env);
  const child = spawn(command, args, { cwd, env: { ...process.env, FORCE_COLOR: "0", ...env } });
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (exitCode) => resolve({ exitCode, stdout, output: stdout + stderr }));
  });
}

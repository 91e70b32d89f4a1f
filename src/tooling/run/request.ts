// What the command and its test runner tell each other. Jest may run the latter in a worker, so they share a folder.
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Line } from "./lines";

const FOLDER_VARIABLE = "LETS_EXPECT_RUN";

export interface Request {
  /** The real path of the project's jest-circus. */
  circus: string;
  files: RequestedFile[];
}

export interface RequestedFile {
  /** As it was typed. */
  name: string;
  path: string;
  /** Absent if the whole file is to run. `text` is the file as it was when the command started. */
  part?: { lines: Line[]; text: string };
}

const inFolder = (name: string): string => join(process.env[FOLDER_VARIABLE] ?? "", name);

export function writeRequest(request: Request): void {
  process.env[FOLDER_VARIABLE] = mkdtempSync(join(tmpdir(), "lets-expect-run-"));
  writeFileSync(inFolder("request.json"), JSON.stringify(request));
  writeFileSync(inFolder("started"), "");
}

export function readRequest(): Request {
  return JSON.parse(readFileSync(inFolder("request.json"), "utf8"));
}

export function noteStarted(path: string): void {
  appendFileSync(inFolder("started"), `${path}\0`);
}

/** Removes the folder, and gives the paths of the files that Jest started. */
export function closeRequest(): string[] {
  const started = readFileSync(inFolder("started"), "utf8").split("\0").filter(Boolean);
  rmSync(inFolder("."), { recursive: true });
  return started;
}

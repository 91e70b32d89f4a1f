// Jest compares and counts inline snapshots, but can't parse a spec to write one. So those of a spec are taken out of its
// list before it saves, and written by a program of ours. This is the one place that knows Jest's snapshot state.
import { join } from "node:path";
import type { SnapshotToWrite, WriteRequest, WriteResult } from "../language/inline-snapshots";
import { placeOf } from "../language/place";
import { getExpect } from "../matchers/jest-tools";
import { Misuse } from "../matchers/outcome";

interface SnapshotState {
  /** Private to Jest: the inline snapshots that it is going to write. */
  _inlineSnapshots: { snapshot: string }[];
  added: number;
  updated: number;
  match(given: { isInline: boolean; inlineSnapshot?: string; error?: Error }): { key: string; pass: boolean };
  save(): unknown;
  [FILES]?: Map<string, SpecOnDisk>;
}

interface SpecOnDisk {
  fingerprint: string;
  /** By `line:column`. */
  sites: Map<string, Site>;
}

interface Site {
  replaces: boolean;
  /** By the key of each assertion that passed here: what Jest would write for it, or nothing if it matched. */
  uses: Map<string, { snapshot: string } | undefined>;
}

const FILES = Symbol.for("lets-expect.inline-snapshot-files");

/** Generated code calls it for each file that has an inline snapshot. */
export function writesInlineSnapshots(path: string, fingerprint: string): void {
  const { snapshotState: state } = getExpect().getState() as { snapshotState?: SnapshotState };
  // Without this, Jest still compares, and says itself that it can't parse the file when it comes to write.
  if (!Array.isArray(state?._inlineSnapshots)) return;
  const files = (state[FILES] ??= takeOver(state));
  if (!files.has(path)) files.set(path, { fingerprint, sites: new Map() });
}

function takeOver(state: SnapshotState): Map<string, SpecOnDisk> {
  const files = new Map<string, SpecOnDisk>();
  const ours = new Set<unknown>();
  const { match, save } = state;
  const write = writer();

  state.match = (given) => {
    const count = state._inlineSnapshots.length;
    const result = match.call(state, given);
    // Jest hands over the stack of the call only where the matcher runs later, as after `.rejects`.
    const place = given.isInline ? placeOf(given.error ?? new Error()) : undefined;
    const [, path = "", position = ""] = /^(.*):(\d+:\d+)$/s.exec(place ?? "") ?? [];
    const sites = files.get(path)?.sites;
    if (!sites || !result.pass) return result;
    const entry = state._inlineSnapshots[count];
    const site = sites.get(position) ?? { replaces: given.inlineSnapshot !== undefined, uses: new Map() };
    // A retry has the key of its first attempt, and takes its place.
    site.uses.set(result.key, entry);
    sites.set(position, site);
    ours.add(entry);
    if (hasConflict(site)) throw conflict(`${path}:${position}`);
    return result;
  };

  state.save = () => {
    const pending = new Set(state._inlineSnapshots);
    state._inlineSnapshots = state._inlineSnapshots.filter((entry) => !ours.has(entry));
    const failures = [...files].flatMap(([path, file]) => saveFile(path, file, pending, state, write) ?? []);
    const saved = save.call(state);
    if (failures.length > 0) throw Object.assign(new Error(failures.join("\n")), { stack: "" });
    return saved;
  };
  return files;
}

function hasConflict({ uses }: Site): boolean {
  return new Set([...uses.values()].map((entry) => entry?.snapshot)).size > 1;
}

function conflict(place: string): Error {
  const error = new Misuse(
    "This inline snapshot gets two different values, as it can in a table, a loop or a shared block, so it is not written. " +
      "Use `match_snapshot`, which keeps one snapshot for each test.",
  );
  error.stack = `Error: ${error.message}\n    at ${place}`;
  return error;
}

/** Gives the message if it fails. Jest's summary is corrected to count only what is written. */
function saveFile(
  path: string,
  { fingerprint, sites }: SpecOnDisk,
  pending: Set<unknown>,
  state: SnapshotState,
  write: (request: WriteRequest) => WriteResult,
): string | undefined {
  const entriesOf = ({ uses }: Site): { snapshot: string }[] =>
    [...uses.values()].flatMap((entry) => (entry && pending.has(entry) ? [entry] : []));
  const snapshots = [...sites].flatMap(([position, site]): SnapshotToWrite[] => {
    const [entry] = hasConflict(site) ? [] : entriesOf(site);
    const [line = 0, column = 0] = position.split(":").map(Number);
    return entry ? [{ line, column, text: entry.snapshot, replaces: site.replaces }] : [];
  });
  const result = snapshots.length > 0 ? write({ path, fingerprint, snapshots }) : undefined;
  for (const site of sites.values()) {
    const count = entriesOf(site).length;
    const written = result?.status === "written" && !hasConflict(site) ? Math.min(count, 1) : 0;
    state[site.replaces ? "updated" : "added"] -= count - written;
  }
  if (result?.status === "saved-meanwhile")
    process.stderr.write(`${path} was saved during the run, so its inline snapshots were not written. Run it again.\n`);
  return result?.status === "failed" ? `${path}: No inline snapshot was written. ${result.reason}` : undefined;
}

/** It takes what it needs now, since a test may mock it, and Jest loads no module once the tests are over. */
function writer(): (request: WriteRequest) => WriteResult {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { jest } = require("@jest/globals") as typeof import("@jest/globals");
  const { spawnSync } = jest.requireActual<typeof import("node:child_process")>("node:child_process");
  const [node, env] = [process.execPath, { ...process.env, NODE_OPTIONS: withoutDebugger(process.env.NODE_OPTIONS) }];
  return (request) => {
    const options = { input: JSON.stringify(request), encoding: "utf8", env } as const;
    const { stdout, stderr, error } = spawnSync(node, [join(__dirname, "write-snapshots.js")], options);
    const answer = /\{"status":.*\}$/.exec(stdout ?? "")?.[0];
    return answer ? JSON.parse(answer) : { status: "failed", reason: error?.message ?? stderr };
  };
}

/** The other options stay, as Yarn finds packages through them. */
const withoutDebugger = (options = ""): string => options.replace(/--inspect\S*/g, "");

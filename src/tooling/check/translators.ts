// Turning specs into modules takes longer than TypeScript 7 takes to check them, so a large suite is shared out among
// threads. A thread only fills the cache of modules: whatever it fails to do, the main thread does afterwards.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { TranslateOptions } from "./checked-module";

/** A thread takes about as long to start and warm up as this many characters take to translate. */
const CHARACTERS_FOR_A_THREAD = 200_000;
const MOST_THREADS = 4;

export interface Translation {
  specs: { path: string; text: string }[];
  options: TranslateOptions;
  /** The index of the next spec that no thread has taken. */
  next: Int32Array;
}

/** The specs that this thread is the first to ask for. */
export function* takeSpecs<Spec>(specs: Spec[], next: Int32Array): Generator<Spec> {
  for (let spec; (spec = specs[Atomics.add(next, 0, 1)]);) yield spec;
}

/** Calls `translate` for this thread's share, and waits for the other threads. */
export async function shareOut<Spec extends Translation["specs"][number]>(
  specs: Spec[],
  options: TranslateOptions,
  translate: (spec: Spec) => void,
): Promise<void> {
  const characters = specs.reduce((sum, { text }) => sum + text.length, 0);
  const threads = Math.min(
    Math.floor(characters / CHARACTERS_FOR_A_THREAD),
    specs.length,
    availableParallelism(),
    MOST_THREADS,
  );
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: Translation = { specs: specs.map(({ path, text }) => ({ path, text })), options, next };
  const others = Array.from({ length: Math.max(threads - 1, 0) }, () => runThread(workerData));
  for (const spec of takeSpecs(specs, next)) translate(spec);
  await Promise.all(others);
}

function runThread(workerData: Translation): Promise<unknown> {
  return new Promise((resolve) => {
    new Worker(join(__dirname, "check-worker.js"), { workerData }).on("error", resolve).on("exit", resolve);
  });
}

import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { promisify } from "node:util";
import { Worker } from "node:worker_threads";

export const STALL_MS = 10;
const [IDLE, ASKED] = [0, 1];

// Each read of the empty pipe keeps one thread of the pool, which all of a process's workers share.
const STALLER = `
  const { state, pipe, threads } = require("node:worker_threads").workerData;
  const fs = require("node:fs");
  const fd = fs.openSync(pipe, "r+");
  (async () => {
    for (;;) {
      Atomics.wait(state, 0, ${IDLE});
      const reads = Array.from({ length: threads }, () => new Promise((done) => fs.read(fd, Buffer.alloc(1), done)));
      Atomics.store(state, 0, ${IDLE});
      Atomics.notify(state, 0);
      Atomics.wait(state, 1, 0, state[2]);
      fs.writeSync(fd, Buffer.alloc(threads));
      await Promise.all(reads);
    }
  })();`;

/**
 * Makes Node's thread pool slow from where a paused clock can't see it. A quick operation would otherwise end before the
 * clock could jump, whether it holds the clock or not. Windows has no such pipes, so there this does nothing.
 */
export async function threadPoolStaller(folder: string) {
  if (process.platform === "win32") return { works: false, stall() {}, async stop() {} };
  const state = new Int32Array(new SharedArrayBuffer(12));
  const pipe = join(folder, "pipe");
  execFileSync("mkfifo", [pipe]);
  const threads = Number(process.env.UV_THREADPOOL_SIZE ?? 4);
  const worker = new Worker(STALLER, { eval: true, workerData: { state, pipe, threads } });
  await once(worker, "online");
  return {
    works: true,
    stall(ms = STALL_MS) {
      Atomics.store(state, 2, ms);
      Atomics.store(state, 0, ASKED);
      Atomics.notify(state, 0);
      Atomics.wait(state, 0, ASKED);
    },
    async stop() {
      // The pool has to be free, since a read that still waits would keep the worker from ending.
      await promisify(randomBytes)(1);
      await worker.terminate();
    },
  };
}

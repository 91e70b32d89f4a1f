// `node:timers`, `node:timers/promises` and `AbortSignal.timeout`, on whichever timers the test has at the moment.
import type { Receiver } from "../timer-forwarders";
import { callerOf } from "./caller";
import type { Callback, TimerFunctions } from "./jest-internals";

export function nodeTimers(timers: TimerFunctions): Receiver {
  return (name, args, callReal, entry) => {
    if (name === "clearTimeout" || name === "clearInterval") {
      timers[name](args[0]);
      return callReal();
    }
    // Node's own timers, such as a server's check for stale connections, stay real.
    if (callerOf(entry).startsWith("node:")) return callReal();
    if (name === "setTimeout" || name === "setInterval") {
      if (typeof args[0] !== "function") return callReal();
      return timers[name](...(args as [Callback, number]));
    }
    const [ms, value, options] = name === "schedulerWait" ? [args[0], undefined, args[1]] : args;
    const signal = (options as { signal?: AbortSignal } | null | undefined)?.signal;
    // Node words its own refusals, and sets no timer for them.
    const isSound = isOptional(ms, "number") && isOptional(options, "object") && isOptional(signal, "object");
    if (!isSound || (signal && signal.aborted !== false)) return callReal();
    const wait = name === "promisedInterval" ? promisedInterval : promisedTimeout;
    return wait(timers, ms as number, value, signal);
  };
}

/** `current` gives nothing after the test, when a spy that is restored late may put this function back. */
export function abortSignalTimeout(
  global: typeof globalThis,
  current: () => TimerFunctions | undefined,
): (ms: number) => AbortSignal {
  const real = global.AbortSignal.timeout.bind(global.AbortSignal);
  return (ms) => {
    const timers = current();
    if (!timers || !Number.isInteger(ms) || ms < 0 || ms >= 2 ** 31) return real(ms);
    const controller = new global.AbortController();
    const reason = new global.DOMException("The operation was aborted due to timeout", "TimeoutError");
    timers.setTimeout(() => controller.abort(reason), ms);
    return controller.signal;
  };
}

function isOptional(value: unknown, type: string): boolean {
  return value === undefined || (value !== null && typeof value === type);
}

function abortError(signal: AbortSignal): Error {
  const error = new Error("The operation was aborted", { cause: signal.reason });
  return Object.assign(error, { name: "AbortError", code: "ABORT_ERR" });
}

function promisedTimeout(timers: TimerFunctions, ms: number, value: unknown, signal?: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      timers.clearTimeout(handle);
      if (signal) reject(abortError(signal));
    };
    const handle = timers.setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve(value);
    }, ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

async function* promisedInterval(
  timers: TimerFunctions,
  ms: number,
  value: unknown,
  signal?: AbortSignal,
): AsyncGenerator<unknown> {
  let ticks = 0;
  let wake = (): void => {};
  const handle = timers.setInterval(() => (ticks++, wake()), ms);
  const stop = (): void => {
    timers.clearInterval(handle);
    wake();
  };
  signal?.addEventListener("abort", stop, { once: true });
  try {
    while (!signal?.aborted) {
      if (ticks === 0) await new Promise<void>((resolve) => (wake = resolve));
      for (; ticks > 0; ticks--) yield value;
    }
    throw abortError(signal);
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

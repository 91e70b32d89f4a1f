import type { AnyFunction } from "../timer-forwarders";

/** The file of the code that called `callee`, which has to be running. Empty if there is none. */
export function callerOf(callee: AnyFunction): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_error, frames) => frames;
    Error.captureStackTrace(trace, callee);
    return trace.stack?.[0]?.getFileName() ?? "";
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

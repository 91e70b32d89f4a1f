import type { Reading } from "../matchers/outcome";
import type { Work } from "../matchers/work";
import type { Thunk } from "./claims";

/** Runs the user's code, and never throws. */
export function* read<Parameters extends unknown[]>(code: Thunk<Parameters>, ...parameters: Parameters): Work<Reading> {
  try {
    if (typeof code === "function") return { value: code(...parameters) };
    const [value] = (yield code.awaiting(...parameters)) as [unknown];
    return { value };
  } catch (error) {
    return { error, threw: true };
  }
}

export function valueOf(reading: Reading): unknown {
  if (reading.threw) throw reading.error;
  return reading.value;
}

// The user's code in an assertion, which runs only when its turn comes.
import type { Reading } from "../matchers/outcome";
import type { Work } from "../matchers/work";

export interface Context {
  readonly subject: unknown;
}

/** Code that awaits. Its value comes in an array, since an async function would await a promise that it returned. */
interface Awaiting<Parameters extends unknown[]> {
  awaiting(...parameters: Parameters): Promise<[unknown]>;
}

/** What the compiler tells `strict` of how the code is written. */
interface Notes {
  /** It is a name or a member, or else a call of `bind`. If it gives a function, that was not called. */
  naming?: "name" | "bound";
  /** `list` gives the owner and the key of the member that it is, or of each that it is made of. */
  members?: { list: Thunk; areInner: boolean };
}

export type Thunk<Parameters extends unknown[] = [Context]> = Notes &
  (((...parameters: Parameters) => unknown) | Awaiting<Parameters>);

export function awaiting<Parameters extends unknown[]>(code: Awaiting<Parameters>["awaiting"]): Awaiting<Parameters> {
  return { awaiting: code };
}

/** A call with constant arguments. Unlike an arrow function in the spec, it gives V8 nothing new to compile. */
export function calling(callee: (...values: never[]) => unknown, ...values: unknown[]): Thunk {
  return () => callee(...(values as never[]));
}

export function onlyNamed<Code extends Notes>(code: Code, naming: Notes["naming"] = "name"): Code {
  code.naming = naming;
  return code;
}

export function withMembers(code: Thunk, list: Thunk, areInner = false): Thunk {
  code.members = { list, areInner };
  return code;
}

/** Runs the user's code, and never throws. */
export function* read<Parameters extends unknown[]>(code: Thunk<Parameters>, ...parameters: Parameters): Work<Reading> {
  if (typeof code === "function") return readNow(code, ...parameters);
  try {
    const [value] = (yield code.awaiting(...parameters)) as [unknown];
    return { value };
  } catch (error) {
    return { error, threw: true };
  }
}

/** `read` for code that does not await. The paths that every test takes use it, since a generator is dear. */
export function readNow<Parameters extends unknown[]>(
  code: (...parameters: Parameters) => unknown,
  ...parameters: Parameters
): Reading {
  try {
    return { value: code(...parameters) };
  } catch (error) {
    return { error, threw: true };
  }
}

export function valueOf(reading: Reading): unknown {
  if (reading.threw) throw reading.error;
  return reading.value;
}

// Stack traces for the report: the user's frames alone, with the spec's line first.
import { dirname, resolve, sep } from "node:path";
import type { Location } from "../matchers/outcome";
import { showError } from "../matchers/print";
import { isError } from "../matchers/realm";

/** Jest quotes frames in colour, and with paths from the project's root. */
const QUOTED_FRAME = /^\W*(\d+m\W*)*at /;
const NOT_THE_USERS = /dist[\\/]runtime\.js|node_modules[\\/]expect[\\/]|\(<anonymous>/;
const FRAME = /^\s+at .*:\d+:\d+\)?$/;

/** `spec` is the path of the spec, from which a place in a shared file is given. */
export function framesAt(place: Location | undefined, spec: string | undefined): string[] {
  if (!place || !spec) return [];
  return [place].flat().map((each, index) => {
    const [, file, position] = /^(?:(.*):)?(\d+:\d+)$/s.exec(each) ?? [];
    const path = file ? resolve(dirname(spec), file) : spec;
    return `    at ${index === 0 ? "Object.<anonymous>" : "the use of the shared block"} (${path}:${position})`;
  });
}

/** The error's frames without ours, and without the generated call that led into ours. */
export function framesOf(error: unknown): string[] {
  if (!isError(error) || typeof error.stack !== "string") return [];
  const { stack, message } = error;
  const messageAt = message ? stack.indexOf(message) : -1;
  const lines = stack.slice(messageAt < 0 ? 0 : messageAt + message.length).split("\n");
  const frames = lines.filter((line) => FRAME.test(line));
  const outermost = frames.findLastIndex((frame) => /\.letsx?:\d+:\d+\)?$/.test(frame));
  const end = outermost < 0 ? frames.length : outermost + Number(!isOurs(frames[outermost - 1]));
  return frames.slice(0, end).filter((frame) => !isOurs(frame));
}

/** A thrown error's own frames, and then the place in the spec unless they have it. */
export function framesFor(error: unknown, place: Location | undefined, spec: string | undefined): string[] {
  const own = framesOf(error);
  const [here, ...uses] = framesAt(place, spec);
  if (!here) return own.length > 0 ? own : framesOf(new Error());
  const file = here.slice(here.indexOf("(") + 1).replace(/\d+:\d+\)$/, "");
  return [...own, ...(own.some((frame) => frame.includes(file)) ? [] : [here]), ...uses];
}

/** Every bundle of ours lies in one folder. */
const isOurs = (frame = ""): boolean => frame.includes(__dirname + sep);

/** A message of Jest's that quotes a stack, as that of `toThrow` does. */
export function withoutOurFrames(message: string): string {
  const lines = message.split("\n");
  return lines.filter((line) => !QUOTED_FRAME.test(line) || !NOT_THE_USERS.test(line)).join("\n");
}

/** Jest takes the first line that looks like a frame for the start of the stack, even inside a printed value. */
function withoutFalseFrames(message: string): string {
  return message.replace(/^([^\S\n]*)(?=at\s.*:\d*:\d*)/gm, "$1\u200b");
}

const DEEPEST_CAUSE = 5;
const MOST_INNER_ERRORS = 10;

/**
 * An error for Jest to print, with the causes of `thrown`. It holds nothing but text and such errors, so that it
 * crosses to the main process whatever the values were.
 */
export function printable(text: string, frames: string[], thrown: unknown, depth = 0): Error {
  const error = new Error(withoutFalseFrames(text));
  error.stack = [`Error: ${error.message}`, ...frames].join("\n");
  if (!isError(thrown) || depth === DEEPEST_CAUSE) return error;
  const copy = (inner: unknown): Error =>
    printable(showError(inner).replace(/^Error: /, ""), framesOf(inner), inner, depth + 1);
  const attach = (key: string, value: unknown): unknown =>
    Object.defineProperty(error, key, { value, configurable: true, writable: true });
  if (thrown.cause !== undefined) attach("cause", isError(thrown.cause) ? copy(thrown.cause) : showError(thrown.cause));
  if ("errors" in thrown && Array.isArray(thrown.errors))
    attach("errors", thrown.errors.filter(isError).slice(0, MOST_INNER_ERRORS).map(copy));
  return error;
}

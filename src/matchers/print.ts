import { jestTools } from "./jest-tools";
import { isError } from "./realm";

const LONGEST_VALUE = 400;
const LONGEST_TEXT = 50_000;

export function cut(text: string, length = LONGEST_TEXT): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}… (${text.length - length} more characters)`;
}

/** A value on one line, however large or hostile. */
export function show(value: unknown, maxDepth = 4): string {
  try {
    const text = jestTools().utils.stringify(value, maxDepth).replace(/\r?\n/g, "\\n");
    const name = text.startsWith("{") ? className(value) : undefined;
    return cut(name && name !== "Object" ? `${name} ${text}` : text, LONGEST_VALUE);
  } catch {
    return "(a value that can't be printed)";
  }
}

export function className(value: unknown): string | undefined {
  return (Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null)?.constructor?.name;
}

export const expected = (value: unknown): string => jestTools().utils.EXPECTED_COLOR(show(value));
export const received = (value: unknown): string => jestTools().utils.RECEIVED_COLOR(show(value));

export function difference(wanted: unknown, actual: unknown): string {
  const { utils, expand } = jestTools();
  try {
    const [first, second] = [withEntriesShown(wanted), withEntriesShown(actual)];
    return cut(utils.printDiffOrStringify(first, second, "Expected", "Received", expand !== false));
  } catch {
    return `Expected: ${expected(wanted)}\nReceived: ${received(actual)}`;
  }
}

/** Jest compares Headers and URLSearchParams by their entries, but prints any of them as `{}`. */
function withEntriesShown(value: unknown): unknown {
  const { entries } = Object(value) as { entries?: () => Iterable<unknown> };
  const looksEmpty =
    typeof entries === "function" && Symbol.iterator in Object(value) && jestTools().utils.stringify(value) === "{}";
  return looksEmpty ? [...entries.call(value)] : value;
}

export function showError(error: unknown): string {
  return isError(error) ? cut(`${error.name}: ${error.message}`) : show(error);
}

export function indent(text: string, spaces: number): string {
  return text.replace(/^(?=.)/gm, " ".repeat(spaces));
}

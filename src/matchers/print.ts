import { jestTools } from "./jest-tools";
import { type Mock, nameOf, replacingMocks } from "./mocks";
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
    const print = (each: unknown): string => jestTools().utils.stringify(each, maxDepth);
    const plain = print(value);
    const full = plain.includes("[Function ") ? unmarked(print(withMocksShown(value, maxDepth))) : plain;
    const text = full.replace(/\r?\n/g, "\\n");
    const name = text.startsWith("{") ? className(value) : undefined;
    return cut(name && name !== "Object" ? `${name} ${text}` : text, LONGEST_VALUE);
  } catch {
    return "(a value that can't be printed)";
  }
}

const MOST_CALLS = 5;
const MOCK_MARK = "\u200b";

/** Jest's printer takes no plugin from us, but prints a function's name. So each mock gives way to one named after its calls. */
function withMocksShown(value: unknown, depth: number): unknown {
  const standIn = (mock: Mock): unknown =>
    Object.defineProperty(() => {}, "name", { value: MOCK_MARK + describeMock(mock, depth) });
  return replacingMocks(value, depth, standIn);
}

const unmarked = (text: string): string => text.replaceAll(`[Function ${MOCK_MARK}`, "[");

function describeMock(mock: Mock, depth: number): string {
  const { calls } = mock.mock;
  const head = `${["Mock", nameOf(mock)].filter(Boolean).join(" ")}, ${calls.length || "no"} call${calls.length === 1 ? "" : "s"}`;
  if (calls.length === 0 || depth <= 1) return head;
  const shown = calls
    .slice(0, MOST_CALLS)
    .map((call) => `(${call.map((each) => show(each, Math.min(depth - 1, 2))).join(", ")})`);
  return `${head}: ${shown.join(", ")}${calls.length > MOST_CALLS ? ", …" : ""}`;
}

export function className(value: unknown): string | undefined {
  return (Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null)?.constructor?.name;
}

export const expected = (value: unknown): string => jestTools().utils.EXPECTED_COLOR(show(value));
export const received = (value: unknown): string => jestTools().utils.RECEIVED_COLOR(show(value));

export function difference(wanted: unknown, actual: unknown): string {
  const { utils, expand } = jestTools();
  try {
    const [first, second] = [wanted, actual].map((each) => withMocksShown(withEntriesShown(each), 6));
    return cut(unmarked(utils.printDiffOrStringify(first, second, "Expected", "Received", expand !== false)));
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

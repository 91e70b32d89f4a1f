// A mistake in the spec, or a bug in the code, throws too. It must not pass for the refusal that a test is about.
import { isStrict } from "../language/strict";
import { getExpect, getJest } from "./jest-tools";
import { misuse, type Outcome } from "./outcome";
import { className, showError } from "./print";
import { isError, isInstance, localPrototype } from "./realm";

export interface Slip {
  kind: "reference" | "call" | "engine" | "module" | "expectation";
  error: Error;
  /** Of a call: "is not a function" or "is not a constructor". */
  phrase?: string;
}

interface Frame {
  file: string;
  line: number;
  column: number;
}

const NOT_CALLABLE = /is not a (function|constructor)\b/;
/** V8's words for the other bugs that it catches. Its refusals, such as that of a frozen object, are not among them. */
const CAUGHT_BY_ENGINE = new RegExp(
  [
    "^Cannot (read|set) propert(y|ies) .*of (undefined|null)",
    "^Cannot (destructure|use 'in' operator|convert undefined or null|mix BigInt|(read|write) private member)",
    "^Cannot convert (a Symbol value|object to primitive)",
    "is not (async )?iterable",
    "^Assignment to constant variable",
    "^Class (constructor .* cannot be invoked without|extends value)",
    "^Right-hand side of 'instanceof'",
    "^Receiver must be an instance of",
    "called on incompatible receiver",
    "^Reduce of empty array",
    "^Maximum call stack size exceeded",
  ].join("|"),
);
const WRITTEN_ERROR = /^(throw\s+)?(new\s+)?(globalThis\.)?\$?(Type|Range)Error\s*\(/;

export function slipOf(error: unknown): Slip | undefined {
  if (!isError(error)) return undefined;
  if (isInstance(error, ReferenceError)) return { kind: "reference", error };
  const phrase = NOT_CALLABLE.exec(error.message)?.[0];
  if (phrase && (isStrict() || isInSpec(framesOf(error)[0])) && isRaisedByEngine(error))
    return { kind: "call", error, phrase };
  if (!isStrict()) return undefined;
  if ("matcherResult" in error) return { kind: "expectation", error };
  if ("code" in error && /^(ERR_)?MODULE_NOT_FOUND$/.test(String(error.code))) return { kind: "module", error };
  return CAUGHT_BY_ENGINE.test(error.message) && isRaisedByEngine(error) ? { kind: "engine", error } : undefined;
}

/** An error that lacks only what makes this one a slip. An assertion that holds of it too does not ask for the slip. */
export function decoyOf({ error, phrase }: Slip): Error {
  return new Error(phrase ? error.message.replace(phrase, "") : error.message);
}

export function refusal(slip: Slip, word: "panic" | "panic_with" | "throw" = "panic"): Outcome {
  const { error } = slip;
  return { ...misuse(`It threw ${showError(error)}\n${adviceOn(slip, word)}`), thrown: { error } };
}

function adviceOn({ kind, error }: Slip, word: string): string {
  const named = `\`${word === "panic_with" ? "panic_with be_instance_of" : word}(${className(error)})\``;
  switch (kind) {
    case "reference":
      return `That counts only if it is named: ${named}.`;
    case "call":
      return `That looks like a mistyped name. If it is what you expect, write ${named}.`;
    case "engine":
      return `That looks like a bug, as no code threw it on purpose. If it is what you expect, write ${named}.`;
    case "module":
      return `A module is missing. If that is what you expect, write \`panic_with have(code) equal("${Reflect.get(error, "code")}")\`.`;
    case "expectation":
      return "An `expect` inside it failed. If that is what you expect, write `panic_with have(matcherResult) be_some`.";
  }
}

/** Whether the expression that we called raised it, and not a function that this called in turn. */
export function isRaisedDirectly(error: Error): boolean {
  const [top, caller] = framesOf(error);
  return isInSpec(top) && !isInSpec(caller);
}

/** Code may throw the same words on purpose, and only the text at the error's place tells the two apart. */
function isRaisedByEngine(error: Error): boolean {
  const prototype = localPrototype(Object.getPrototypeOf(error));
  if (prototype !== TypeError.prototype && prototype !== RangeError.prototype) return false;
  if (Object.keys(error).length > 0) return false;
  const text = textAt(framesOf(error)[0]);
  // The engine raises only these two at a `new`. Any other error from there is what it made.
  const mayArise = /is not a constructor|^Maximum call stack/.test(error.message) || !/^(throw\s+)?new\s/.test(text);
  return mayArise && !WRITTEN_ERROR.test(text);
}

function framesOf({ stack = "", message }: Error): (Frame | undefined)[] {
  const lines = stack.slice(stack.indexOf(message) + message.length).match(/^\s+at .*/gm) ?? [];
  return lines.map((text) => {
    const [, file, line, column] = /^\s+at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/.exec(text) ?? [];
    return file ? { file, line: Number(line), column: Number(column) } : undefined;
  });
}

/** A spec that `expand` has printed is the test file itself. */
function isInSpec(frame: Frame | undefined): boolean {
  return frame !== undefined && (/\.letsx?$/.test(frame.file) || frame.file === getExpect().getState().testPath);
}

function textAt(frame: Frame | undefined): string {
  if (!frame) return "";
  try {
    const { readFileSync } = getJest().requireActual<typeof import("node:fs")>("node:fs");
    const text = readFileSync(frame.file, "utf8").split("\n")[frame.line - 1] ?? "";
    return text.slice(frame.column - 1);
  } catch {
    return "";
  }
}

import { sep } from "node:path";

// Every bundle lies directly in dist/, so this is the same folder for all of them.
// On Windows its drive letter is left off, since a stack may have that in the other case.
const OWN_FOLDER = (__dirname + sep).replace(/^[a-z](?=:)/i, "");
const FRAME = /^\s+at .*:\d+:\d+\)?$/;
const GENERATOR_STEP = /^\s+at \S+\.next \(<anonymous>\)$/;
const NODE_OR_JEST = /[( ]node:|[\\/]node_modules[\\/](@sinonjs|@jest|jest-[a-z-]+)[\\/]/;

/** The lines of a stack that are not ours, Node's or Jest's. */
function userFrames(source: unknown): string[] {
  const stack = (source as { stack?: unknown } | null | undefined)?.stack;
  if (typeof stack !== "string") return [];
  return stack.split("\n").filter((line) => FRAME.test(line) && !line.includes(OWN_FOLDER) && !NODE_OR_JEST.test(line));
}

/** Takes our frames out of the stack of an error that Jest reports by itself. */
export function dropOwnFrames(error: unknown): void {
  const stack = (error as { stack?: unknown } | null | undefined)?.stack;
  if (typeof stack !== "string" || !stack.includes(OWN_FOLDER)) return;
  const isOurs = (line: string): boolean =>
    (FRAME.test(line) && line.includes(OWN_FOLDER)) || GENERATOR_STEP.test(line);
  Reflect.set(
    error as object,
    "stack",
    stack
      .split("\n")
      .filter((line) => !isOurs(line))
      .join("\n"),
  );
}

/** `file:line:column` of the first frame in the user's own code, or else in a library. */
export function placeOf(source: unknown): string | undefined {
  const frames = userFrames(source);
  const frame = frames.find((line) => !line.includes("node_modules")) ?? frames[0];
  return frame?.replace(/^\s+at (?:async )?(?:.*? \()?(.*:\d+:\d+)\)?$/, "$1");
}

/** Makes the error's stack start at the user's place: that of the first source that has one, or else its own. */
export function pointedAt<E extends Error>(error: E, ...sources: unknown[]): E {
  for (const source of [...sources, error]) {
    const frames = userFrames(source);
    if (frames.length === 0) continue;
    error.stack = [`${error.name}: ${error.message}`, ...frames].join("\n");
    break;
  }
  return error;
}

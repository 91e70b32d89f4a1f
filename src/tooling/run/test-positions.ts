// Where in its spec a test was defined.
import type { Circus } from "@jest/types";
import type { Position } from "../../compiler/source";

/** The runtime puts this on a test's function: the test's own place, and then each use of its shared block. */
const PLACE = Symbol.for("lets-expect.place");

/**
 * Call it while the test is being defined. A plain test or a todo has no tag, so it gets the calls on the stack,
 * innermost first. `realm` is the test file's global object, whose errors have source-mapped stacks.
 */
export function testPositions(fn: Circus.TestFn, path: string, realm: typeof globalThis): Position[] {
  const tag = Reflect.get(fn, PLACE) as string | string[] | undefined;
  // A place in a shared file starts with the name of that file, and is left out.
  const places = tag
    ? [tag].flat().filter((place) => /^\d+:\d+$/.test(place))
    : stackOf(realm).split(`${path}:`).slice(1);
  return places.map((place) => {
    const [line = 0, column = 0] = place.split(":", 2).map((digits) => parseInt(digits));
    return { line, column };
  });
}

function stackOf({ Error }: typeof globalThis): string {
  const { stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = Infinity;
    return new Error().stack ?? "";
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

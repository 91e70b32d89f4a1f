import { apply, asWork } from "../matchers/assertion";
import * as changes from "../matchers/changes";
import { getExpect } from "../matchers/jest-tools";
import { explainedNow, Misuse, type Outcome, worstOf } from "../matchers/outcome";
import { show } from "../matchers/print";
import { isObject, isPlainObject } from "../matchers/realm";
import { isUncalled, neverCalled } from "../matchers/uncalled";
import { isThenable, perform, type Work } from "../matchers/work";

const PARTS = ["from", "to", "by"] as const;

/** The outcome of `change`, or under `.not` that of `not_change`. */
export function judgeChange(
  action: unknown,
  reading: unknown,
  parts: unknown,
  isNot: boolean,
): Outcome | Promise<Outcome> {
  if (typeof action !== "function")
    throw new Misuse(`The action has to be a function, as in \`expect(() => cart.add(1))\`, but is ${show(action)}.`);
  if (typeof reading !== "function")
    throw new Misuse(`The reading has to be a function, as in \`toChange(() => cart.size)\`, but is ${show(reading)}.`);
  if (!isPlainObject(parts) || Object.keys(parts).some((key) => !(PARTS as readonly string[]).includes(key))) {
    throw new Misuse(`The second argument takes \`from\`, \`to\` and \`by\`, but is ${show(parts)}.`);
  }
  if (isNot && Object.keys(parts).length > 0)
    throw new Misuse("`.not.toChange` says that nothing changes, so it takes no `from`, `to` or `by`.");
  const outcome = perform(
    observe(
      () => action(),
      () => reading(),
      parts,
      isNot,
    ),
  );
  return outcome instanceof Promise ? mustBeAwaited(outcome) : outcome;
}

function* settled(call: () => unknown): Work<changes.Kept> {
  const returned = call();
  return changes.keepValue(isThenable(returned) ? yield returned : returned);
}

function* observe(
  action: () => unknown,
  reading: () => unknown,
  parts: Record<string, unknown>,
  isNot: boolean,
): Work<Outcome> {
  const before = yield* settled(reading);
  const wanted = PARTS.filter((word) => word in parts).map((word) => ({ word, value: changes.keepValue(parts[word]) }));
  const from = parts.from;
  const isAssertion = typeof from === "function" && isObject(before.original);
  const early = isAssertion ? explainedNow(yield* apply(from, { value: before.original })) : undefined;
  const returned = action();
  if (isThenable(returned)) yield returned;
  const after = yield* settled(reading);
  const readings = { before, after };
  changes.requireReadable(
    readings,
    wanted.map(({ value }) => value),
  );
  if (before.original === after.original && isUncalled(before.original)) throw neverCalled(before.original, true);
  if (isNot) return changes.judgeUnchanged(before, after);

  const children: Outcome[] = [];
  for (const { word, value } of wanted)
    children.push({
      ...((word === "from" && early) || (yield* asWork(changes.judgePart(word, value, before, after)))),
      label: word,
    });
  const status = worstOf(children);
  return status === "pass" && (wanted.length === 0 || "to" in parts)
    ? changes.judgeChanged(readings)
    : { status, children };
}

/** Jest fails a test that ends with an error in `suppressedErrors`, so one stands there until the work is done. */
function mustBeAwaited(outcome: Promise<Outcome>): Promise<Outcome> {
  const { suppressedErrors } = getExpect().getState();
  const unfinished = new Error(
    "The test ended before `toChange` did. Its action is async: write `await expect(...).toChange(...)`.",
  );
  suppressedErrors.push(unfinished);
  return outcome.finally(() => {
    const index = suppressedErrors.indexOf(unfinished);
    if (index >= 0) suppressedErrors.splice(index, 1);
  });
}

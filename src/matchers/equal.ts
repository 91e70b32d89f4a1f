import { isStrict } from "../language/strict";
import { type Assertion, assertion, factory } from "./assertion";
import { areEqual, explainInequality, meansAbsent, wantsAnyPromise } from "./equality";
import { not } from "./negation";
import { verdict } from "./outcome";
import { expected, received } from "./print";
import { isPlainObject } from "./realm";
import { isResultOfCall } from "./uncalled";
import { asResult, Err, isOurResult, Ok } from "./variants";

/** Holds if the value equals `wanted`, as Jest's `toEqual` has it. */
export const equal = factory("equal", (wanted: unknown): Assertion => {
  return assertion({
    assertsAbsence: meansAbsent(wanted),
    acceptsPromise: wantsAnyPromise(wanted),
    wantsResultOfCall: isResultOfCall(wanted),
    judge(value) {
      const holds = areEqual(value, wanted);
      return verdict(holds, () =>
        holds ? `Expected anything but ${expected(wanted)}` : explainInequality(wanted, comparable(value, wanted)),
      );
    },
  });
});

/** Holds if the value does not equal the argument. */
export const not_equal = not(equal);

/** Another library's Result in our form, so that a diff shows only what differs. */
function comparable(value: unknown, wanted: unknown): unknown {
  const result =
    isOurResult(wanted) && !(isStrict() && isPlainObject(value) && "ok" in value) ? asResult(value) : undefined;
  if (!result) return value;
  return result.name === "Ok" ? Ok(result.value) : Err(result.value);
}

function beExactly(wanted: boolean): Assertion<boolean> {
  return assertion({
    wantsResultOfCall: true,
    judge: (value) =>
      verdict(
        value === wanted,
        () => `Expected ${value === wanted ? "anything but " : ""}${expected(wanted)}, but it was ${received(value)}`,
      ),
  });
}

/** Holds if the value is exactly `true`. */
export const be_true = beExactly(true);

/** Holds if the value is exactly `false`. */
export const be_false = beExactly(false);

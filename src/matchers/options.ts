// The assertions on Options and Results.
import { type AnyAssertion, apply, type Assertion, assertion, factory, type Rule } from "./assertion";
import { jestTools } from "./jest-tools";
import { chained, Misuse, type Outcome, verdict } from "./outcome";
import { received, show } from "./print";
import { asOption, asResult, type Variant } from "./variants";
import type { Work } from "./work";

/** Judges a value with whatever stands after `be_ok_and` or inside `all(...)`. */
export type Inner = (value: unknown) => Work<Outcome>;

export const asInner =
  (inner: unknown): Inner =>
  (value) =>
    apply(inner, { value });

function variantOf(value: unknown, wanted: Variant["name"]): Variant {
  const variant = wanted === "Ok" || wanted === "Err" ? asResult(value) : asOption(value);
  if (variant) return variant;
  throw new Misuse(
    `${show(value)} is not a Result, such as \`Ok(value)\` or \`{ ok: false, error }\`. For a throw, use \`panic\` or \`not_panic\`.`,
  );
}

function judgeVariant(value: unknown, variant: Variant, wanted: Variant["name"]): Outcome {
  const isResult = wanted === "Ok" || wanted === "Err";
  const actual = (): string =>
    isResult ? jestTools().utils.RECEIVED_COLOR(`${variant.name}(${show(variant.value)})`) : received(value);
  const name = isResult ? wanted : wanted === "Some" ? "a value" : "no value";
  return verdict(
    variant.name === wanted,
    () => `${variant.name === wanted ? "Did not expect" : "Expected"} ${name}, but it was ${actual()}`,
  );
}

function beVariant(wanted: Variant["name"]): Assertion {
  return assertion({
    assertsAbsence: wanted === "None",
    deniesAbsence: wanted === "Some",
    judge: (value) => judgeVariant(value, variantOf(value, wanted), wanted),
  });
}

/** Holds of anything but `null`, `undefined` and an Option's None. */
export const be_some = beVariant("Some");

/** Holds of `null`, `undefined` and an Option's None. */
export const be_none = beVariant("None");

/** Holds of a Result that is Ok. */
export const be_ok = beVariant("Ok");

/** Holds of a Result that is Err. */
export const be_err = beVariant("Err");

export function unwrapping(wanted: Variant["name"], inner: Inner): Rule {
  return {
    *judge(value): Work<Outcome> {
      const variant = variantOf(value, wanted);
      if (variant.name !== wanted) return judgeVariant(value, variant, wanted);
      return chained(yield* inner(variant.value));
    },
  };
}

function unwrapper(name: string, wanted: Variant["name"]): (inner: AnyAssertion) => Assertion {
  return factory(name, (inner: AnyAssertion) => assertion(unwrapping(wanted, asInner(inner))));
}

/** Holds if there is a value, and the assertion holds of it. */
export const be_some_and = unwrapper("be_some_and", "Some");

/** Holds if the Result is Ok, and the assertion holds of its value. */
export const be_ok_and = unwrapper("be_ok_and", "Ok");

/** Holds if the Result is Err, and the assertion holds of its error. */
export const be_err_and = unwrapper("be_err_and", "Err");

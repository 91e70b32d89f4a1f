import { types } from "node:util";
import { isStrict } from "../language/strict";
import { type Assertion, assertion, factory } from "./assertion";
import { Misuse, verdict } from "./outcome";
import { expected, received, show } from "./print";
import { isObject } from "./realm";

export type Ordered = number | bigint | string | Date;

function kindOf(value: unknown): string | undefined {
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value))) return "number";
  if (types.isDate(value) && !Number.isNaN(value.getTime())) return "Date";
  return typeof value === "string" ? "string" : undefined;
}

function requireOrdered(value: unknown, bound: unknown): asserts value is Ordered {
  if (kindOf(value) && kindOf(value) === kindOf(bound)) return;
  throw new Misuse(
    `${show(value)} can't be compared with ${show(bound)}: both have to be numbers (not NaN), strings or valid Dates.`,
  );
}

function ordering(phrase: () => string, bounds: unknown[], test: (value: Ordered) => boolean): Assertion<Ordered> {
  return assertion({
    judge(value) {
      for (const bound of bounds) requireOrdered(value, bound);
      const holds = test(value as Ordered);
      return verdict(holds, () => `Expected ${received(value)} ${holds ? "not " : ""}to be ${phrase()}`);
    },
  });
}

function comparison(
  phrase: string,
  test: (value: Ordered, bound: Ordered) => boolean,
): (bound: Ordered) => Assertion<Ordered> {
  const name = `be_${phrase.replaceAll(" ", "_")}`;
  return factory(name, (bound: Ordered) =>
    ordering(
      () => `${phrase} ${expected(bound)}`,
      [bound],
      (value) => test(value, bound),
    ),
  );
}

/** Holds if the value is greater than the bound: both numbers or bigints, both strings, or both Dates. */
export const be_greater_than = comparison("greater than", (value, bound) => value > bound);

/** Holds if the value is at least the bound. */
export const be_greater_or_equal_to = comparison("greater or equal to", (value, bound) => value >= bound);

/** Holds if the value is less than the bound. */
export const be_less_than = comparison("less than", (value, bound) => value < bound);

/** Holds if the value is at most the bound. */
export const be_less_or_equal_to = comparison("less or equal to", (value, bound) => value <= bound);

/** Holds if the value lies from `low` to `high`, both included. */
export const be_between = factory(
  "be_between",
  (low: Ordered, high: Ordered): Assertion<Ordered> => {
    requireOrdered(low, high);
    if (low > high) throw new Misuse(`Nothing lies between ${show(low)} and ${show(high)}: the low bound comes first.`);
    const phrase = (): string => `between ${expected(low)} and ${expected(high)}`;
    return ordering(phrase, [low], (value) => low <= value && value <= high);
  },
  2,
);

/** How close: a distance, or Jest's count of digits after the point. */
export type Closeness = { within: number; digits?: undefined } | { digits: number; within?: undefined };

/** Holds if the value is within `delta` of `target`. A number is a distance, 0.005 if left out, and not Jest's count of digits. */
export const be_close_to = factory(
  "be_close_to",
  (target: number, delta: number | Closeness = 0.005): Assertion<number> => {
    const { within, digits } = isObject(delta) ? closenessOf(delta) : { within: delta, digits: undefined };
    const distance = digits === undefined ? within : Number(`5e${-digits - 1}`);
    if (typeof target !== "number" || Number.isNaN(target) || typeof distance !== "number" || !(distance >= 0)) {
      throw new Misuse(
        `\`be_close_to\` takes a number and a distance of 0 or more, not ${show(target)} and ${show(delta)}.`,
      );
    }
    const mayBeDigits = typeof delta === "number" && Number.isInteger(delta) && delta >= 1 && delta <= 15;
    if (mayBeDigits && delta >= 2 && Number.isFinite(target) && !Number.isInteger(target))
      throw ambiguous(target, delta);
    const isClose = (value: number): boolean => {
      // A helper module may have made this assertion before any test set the level.
      if (mayBeDigits && isStrict()) throw ambiguous(target, delta);
      if (digits !== undefined) return value === target || Math.abs(target - Number(value)) < 10 ** -digits / 2;
      return target - distance <= value && value <= target + distance;
    };
    const phrase = (): string => `within ${expected(distance)} of ${expected(target)}`;
    return ordering(phrase, [target], (value) => isClose(value as number));
  },
  1,
  2,
);

function closenessOf(given: Record<string, unknown>): Closeness {
  const [key, extra] = Object.keys(given);
  if (!extra && (key === "within" || (key === "digits" && Number.isInteger(given.digits)))) return given as Closeness;
  throw new Misuse(
    `\`be_close_to\` takes \`{ within: distance }\` or \`{ digits: wholeNumber }\`, not ${show(given)}.`,
  );
}

function ambiguous(target: number, delta: number): Misuse {
  return new Misuse(
    `The second argument is a distance, but ${delta} looks like Jest's count of digits. Say which you mean: ` +
      `\`be_close_to(${target}, { digits: ${delta} })\` or \`be_close_to(${target}, { within: ${delta} })\`.`,
  );
}

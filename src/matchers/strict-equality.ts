// What equality looks at, or refuses to guess, beyond Jest's `toEqual`: errors in full, hidden state, further keys.
import { types } from "node:util";
import { factoryName, needsAwait, ruleOf } from "./assertion";
import { isSealed } from "./hidden-state";
import { jestTools, type Tester } from "./jest-tools";
import { Misuse } from "./outcome";
import { className, show } from "./print";
import { isAsymmetricMatcher, isError, isObject, isPlainObject, localPrototype } from "./realm";
import { isOurResult } from "./variants";

type Fields = Record<PropertyKey, unknown>;

/** Testers that find further differences, and keep the reason, which Jest's diff would not show. */
export class Scrutiny {
  reason: (() => string) | undefined;
  /** One of two objects that were taken to differ, since their state can't be seen. */
  sealed: object | undefined;
  /** Lets such objects be judged by what can be seen of them. */
  trustsSealed = false;
  private readonly errorsInProgress: [Error, Error][] = [];

  /** `suspectsPromises` says that a promise which stands against a plain object or an array has hidden state too. */
  constructor(private readonly suspectsPromises = false) {}

  readonly errors: Tester = (actual, wanted, testers) => {
    if (actual === wanted || !isObject(actual) || !("stack" in actual) || !isError(actual) || !isError(wanted))
      return undefined;
    // A cause may lead back to its error.
    if (this.errorsInProgress.some(([first, second]) => first === actual && second === wanted)) return undefined;
    this.errorsInProgress.push([actual, wanted]);
    try {
      return this.differ(errorDifference(actual, wanted, testers));
    } finally {
      this.errorsInProgress.pop();
    }
  };

  readonly strict: Tester = (actual, wanted, testers) => {
    if (actual === wanted || !isObject(actual) || !isObject(wanted)) return undefined;
    const [promise, other] = types.isPromise(actual) ? [actual, wanted] : [wanted, actual];
    if (this.suspectsPromises && types.isPromise(promise) && (isPlainObject(other) || Array.isArray(other))) {
      this.sealed ??= promise;
      return this.trustsSealed;
    }
    if (!this.trustsSealed && isSealed(actual) && isSealed(wanted)) {
      this.sealed ??= actual;
      return false;
    }
    return this.errors(actual, wanted, testers) ?? this.differ(furtherKeys(actual, wanted));
  };

  /** Runs `compare` with the strict tester among the user's own, where Jest's matchers and `objectContaining` find it. */
  during<T>(compare: () => T): T {
    return withTester(this.strict, compare);
  }

  private differ(reason: (() => string) | undefined): false | undefined {
    this.reason ??= reason;
    return reason ? false : undefined;
  }
}

export function withTester<T>(tester: Tester, compare: () => T): T {
  const { customTesters } = jestTools();
  customTesters.push(tester);
  try {
    return compare();
  } finally {
    customTesters.splice(customTesters.indexOf(tester), 1);
  }
}

/** An asymmetric matcher may swap the two, so the reason does not say which was expected. */
function errorDifference(actual: Error, wanted: Error, testers: Tester[]): (() => string) | undefined {
  const classOf = (error: Error): unknown => localPrototype(Object.getPrototypeOf(error));
  if (classOf(actual) !== classOf(wanted))
    return () => `The errors differ in class: ${className(actual)} is not ${className(wanted)}`;
  const [first, second] = [actual as unknown as Fields, wanted as unknown as Fields];
  const keys = new Set(["name", ...Object.keys(actual), ...Object.keys(wanted), "cause", "errors"]);
  keys.delete("stack");
  const key = [...keys].find((each) => !jestTools().equals(first[each], second[each], testers));
  if (key === undefined) return undefined;
  return () => `The errors differ in \`${key}\`: ${show(first[key])} is not ${show(second[key])}`;
}

function furtherKeys(actual: Fields, wanted: Fields): (() => string) | undefined {
  const [ours, other] = isOurResult(wanted) ? [wanted, actual] : [actual, wanted];
  if (!isOurResult(ours) || !isPlainObject(other) || other.ok !== ours.ok) return undefined;
  const key = Object.keys(other).find((each) => !(each in ours) && other[each] !== undefined);
  if (key === undefined) return undefined;
  return () =>
    `The Result has the further key ${show(key)}. To ignore it, write \`be_${ours.ok ? "ok" : "err"}_and equal(...)\`.`;
}

export function sealedMisuse(sealed: object): Misuse {
  if (types.isPromise(sealed)) return new Misuse(needsAwait(sealed, "A part of what is compared"));
  const name = className(sealed) || "this class";
  const part =
    typeof Reflect.get(sealed, "text") === "function" ? "`have(await text())`" : "a property with `have(...)`";
  return new Misuse(
    `${name} hides some of its state, so two of them can look equal and not be.\n` +
      `Compare ${part}, or add a tester with \`expect.addEqualityTesters\`.`,
  );
}

/** Nothing applies a built-in that stands inside an expected value, and so nothing would ever equal it. */
export function refuseBuiltInInside(wanted: unknown, seen = new Set<object>()): void {
  if (ruleOf(wanted) || factoryName(wanted)) {
    throw new Misuse(
      "The expected value holds a built-in assertion, which is compared as a function and never applied.\n" +
        "To apply it, write `match_pattern!({ key: assertion })` or `have(key) assertion`.",
    );
  }
  if (!isObject(wanted) || seen.has(wanted)) return;
  seen.add(wanted);
  for (const part of writtenParts(wanted)) refuseBuiltInInside(part, seen);
}

function writtenParts(value: Fields): Iterable<unknown> {
  if (isAsymmetricMatcher(value)) return [value.sample];
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return value.values();
  return isPlainObject(value) ? Object.values(Object.getOwnPropertyDescriptors(value)).map((each) => each.value) : [];
}

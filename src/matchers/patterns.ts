import { types } from "node:util";
import { isStrict } from "../language/strict";
import { apply, type Assertion, assertion, factory, factoryName, needsAwait, ruleOf } from "./assertion";
import { areEqual, explainInequality, wantsAnyPromise } from "./equality";
import { not } from "./negation";
import { Misuse, verdict } from "./outcome";
import { expected, received, show } from "./print";
import { type Class, isAsymmetricMatcher, isInstance, isObject, isPlainObject } from "./realm";
import { renderOutcome, requireVerdict } from "./render";
import { isResultOfCall, isUncalled, neverCalled } from "./uncalled";
import { asOption, asResult, isOurResult, type Variant } from "./variants";
import { performNow } from "./work";

/** What differs, or undefined for a match. */
type Mismatch = { path: string; explain(): string } | undefined;

const SPECIAL = Symbol.for("lets-expect.pattern");

type Special =
  | { [SPECIAL]: "anything" | "rest" }
  | { [SPECIAL]: "either"; left: unknown; right: unknown }
  | { [SPECIAL]: Variant["name"]; payload?: unknown };

const isSpecial = (pattern: unknown): pattern is Special => isObject(pattern) && SPECIAL in pattern;
const variant =
  (name: Variant["name"]) =>
  (payload?: unknown): Special => ({ [SPECIAL]: name, payload });

/** What the syntax of a pattern compiles to. */
export const pattern = {
  anything: { [SPECIAL]: "anything" } as Special,
  /** Spread into an array it adds one marker, and into an object nothing. */
  rest: Object.defineProperty([], Symbol.iterator, { value: () => [{ [SPECIAL]: "rest" }].values() }) as Special[],
  either: (left: unknown, right: unknown): Special => ({ [SPECIAL]: "either", left, right }),
  /** A part that is computed. A mistyped constant is `undefined`, and would fit any object that lacks the key. */
  given(text: string, value: unknown): unknown {
    if (value !== undefined || !isStrict()) return value;
    throw new Misuse(
      `\`${text}\` in the pattern is undefined. Is it mistyped? To ask for that, write \`undefined\` or \`None\`.`,
    );
  },
  Ok: variant("Ok"),
  Err: variant("Err"),
  Some: variant("Some"),
  None: variant("None")(),
};

/** Holds if the value fits the pattern: `_`, `a | b`, some keys of an object, `[first, ..._]`, a regex, a class, `Ok(_)`. */
export const match_pattern = factory("match_pattern", (wanted: unknown): Assertion => {
  return assertion({
    assertsAbsence: meansAbsence(wanted),
    acceptsPromise: wantsAnyPromise(wanted),
    wantsResultOfCall: wantsResultOfCall(wanted),
    judge(value) {
      const mismatch = match(value, wanted, "");
      return verdict(!mismatch, () => {
        if (!mismatch) return `Expected ${received(value)} not to match the pattern`;
        return mismatch.path
          ? `At ${mismatch.path.replace(/^\./, "")}: ${mismatch.explain()}\nIn ${show(value)}`
          : mismatch.explain();
      });
    },
  });
});

/** Holds if the value does not fit the pattern. */
export const not_match_pattern = not(match_pattern);

const wantsResultOfCall = (wanted: unknown): boolean =>
  isResultOfCall(wanted) || ruleOf(wanted)?.wantsResultOfCall === true;

function meansAbsence(wanted: unknown): boolean {
  if (!isSpecial(wanted)) return wanted === undefined || ruleOf(wanted)?.assertsAbsence === true;
  return wanted[SPECIAL] === "None" || ("left" in wanted && (meansAbsence(wanted.left) || meansAbsence(wanted.right)));
}

function match(value: unknown, wanted: unknown, path: string): Mismatch {
  const unless = (fits: boolean, what: () => string): Mismatch =>
    fits ? undefined : { path, explain: () => `Expected ${what()}, but it was ${received(value)}` };
  if (types.isPromise(wanted)) throw new Misuse(needsAwait(wanted, "A part of the pattern"));
  if (isSpecial(wanted)) return matchSpecial(value, wanted, path);
  if (typeof wanted === "function") return matchFunction(value, wanted, path);
  if (types.isPromise(value) && !isAsymmetricMatcher(wanted))
    throw new Misuse(needsAwait(value, `The value at ${path.replace(/^\./, "")}`));
  if (types.isRegExp(wanted) && !types.isRegExp(value)) {
    return unless(
      typeof value === "string" && value.search(wanted) >= 0,
      () => `a string that matches ${expected(wanted)}`,
    );
  }
  if (Array.isArray(wanted))
    return Array.isArray(value) ? matchArray(value, wanted, path) : unless(false, () => "an array");
  const result = isOurResult(wanted) ? asResult(wanted) : undefined;
  if (result) return matchSpecial(value, variant(result.name)(result.value), path);
  if (isPlainObject(wanted) && !isAsymmetricMatcher(wanted)) {
    return Object(value) === value
      ? matchObject(value as Record<PropertyKey, unknown>, wanted, path)
      : unless(false, () => "an object");
  }
  if (areEqual(value, wanted)) return undefined;
  return isObject(value) && isObject(wanted) && !isAsymmetricMatcher(wanted)
    ? { path, explain: () => `It differs.\n${explainInequality(wanted, value)}` }
    : unless(false, () => expected(wanted));
}

function matchSpecial(value: unknown, wanted: Special, path: string): Mismatch {
  if ("left" in wanted) return matchEither(value, [wanted.left, wanted.right], path);
  const name = wanted[SPECIAL];
  if (name === "anything" || name === "rest") return undefined;
  const actual = name === "Ok" || name === "Err" ? asResult(value) : asOption(value);
  if (actual?.name === name)
    return match(actual.value, "payload" in wanted ? wanted.payload : undefined, `${path}.${name}`);
  const shown = (): string =>
    actual?.name === "Ok" || actual?.name === "Err" ? `${actual.name}(${received(actual.value)})` : received(value);
  return { path, explain: () => `Expected ${name}, but it was ${shown()}` };
}

/** `be_greater_than(0) | None` has to fit `undefined`, so a side that can't judge the value counts only if none fits. */
function matchEither(value: unknown, sides: unknown[], path: string): Mismatch {
  const mismatches: NonNullable<Mismatch>[] = [];
  let unjudged: Misuse | undefined;
  for (const side of sides) {
    try {
      const mismatch = match(value, side, path);
      if (!mismatch) return undefined;
      mismatches.push(mismatch);
    } catch (error) {
      if (!(error instanceof Misuse)) throw error;
      unjudged ??= error;
    }
  }
  if (unjudged) throw unjudged;
  const reason = (each: NonNullable<Mismatch>): string =>
    (each.path === path ? "" : `at ${each.path.replace(/^\./, "")}: `) + each.explain();
  return { path, explain: () => mismatches.map(reason).join("\nor ") };
}

function matchFunction(value: unknown, wanted: { name: string; prototype?: unknown }, path: string): Mismatch {
  if (ruleOf(wanted) || factoryName(wanted)) {
    const outcome = performNow(apply(wanted, { value }));
    if (!outcome) throw new Misuse("An assertion that has to wait can't stand in a pattern: use `have(...)`.");
    requireVerdict(outcome);
    return outcome.status === "pass" ? undefined : { path, explain: () => renderOutcome(outcome) };
  }
  if (value === wanted || (wanted.prototype && isInstance(value, wanted as Class))) return undefined;
  if (!wanted.prototype && typeof value !== "function") {
    throw new Misuse(`A pattern applies only built-in assertions. To apply ${show(wanted)}, use \`have(...)\`.`);
  }
  return {
    path,
    explain: () => `Expected an instance of ${wanted.name || "the class"}, but it was ${received(value)}`,
  };
}

function matchArray(value: unknown[], wanted: unknown[], path: string): Mismatch {
  const last = wanted.at(-1);
  const isOpen = isSpecial(last) && last[SPECIAL] === "rest";
  const length = wanted.length - Number(isOpen);
  if (isOpen ? value.length < length : value.length !== length) {
    const count = `${isOpen ? "at least " : ""}${length} item${length === 1 ? "" : "s"}`;
    return { path, explain: () => `Expected ${count}, but it has ${value.length}: ${received(value)}` };
  }
  for (let index = 0; index < length; index++) {
    const mismatch = index in wanted && match(value[index], wanted[index], `${path}[${index}]`);
    if (mismatch) return mismatch;
  }
  return undefined;
}

function matchObject(
  value: Record<PropertyKey, unknown>,
  wanted: Record<PropertyKey, unknown>,
  path: string,
): Mismatch {
  for (const key of Reflect.ownKeys(wanted)) {
    const at =
      typeof key === "string" && /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? `${path}.${key}` : `${path}[${show(key)}]`;
    if (!(key in value) && !meansAbsence(wanted[key])) return { path: at, explain: () => "There is no such key" };
    const member = value[key];
    if (wantsResultOfCall(wanted[key]) && isUncalled(member)) throw neverCalled(member);
    const mismatch = match(member, wanted[key], at);
    if (mismatch) return mismatch;
  }
  return undefined;
}

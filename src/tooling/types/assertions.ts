// The assertions as an editor shows them. Each gives a function that is called with the value, so that a value of the
// wrong kind is an error at the assertion's word.
import type { AnyClass, AnyFunction, AnyResult, AsymmetricMatcher, Bound, ErrOf, Expected } from "./values";
import type { Fitting, ItemOf, OkOf, Pattern, Plain, Settled, SomeOf } from "./values";

type Of<Value> = (value: Value) => void;
type OfOrdered<T> = Of<Fitting<T, number | bigint | string | Date>>;

type Tolerance = { within: number; digits?: undefined } | { digits: number; within?: undefined };

export interface ValueAssertions<T, Others = AsymmetricMatcher> {
  /** Holds if the value equals `expected`, as Jest's `toEqual` has it. */
  equal(expected: Expected<T> | Others): Of<Settled<T>>;
  /** Holds if the value is exactly `true`. */
  be_true: Of<Fitting<T, boolean>>;
  /** Holds if the value is exactly `false`. */
  be_false: Of<Fitting<T, boolean>>;
  /** Holds if the value is greater than `bound`: both numbers or bigints, both strings, or both Dates. */
  be_greater_than(bound: Bound<T>): OfOrdered<T>;
  /** Holds if the value is at least `bound`. */
  be_greater_or_equal_to(bound: Bound<T>): OfOrdered<T>;
  /** Holds if the value is less than `bound`. */
  be_less_than(bound: Bound<T>): OfOrdered<T>;
  /** Holds if the value is at most `bound`. */
  be_less_or_equal_to(bound: Bound<T>): OfOrdered<T>;
  /** Holds if the value lies from `low` to `high`, both included. */
  be_between(low: Bound<T>, high: Bound<T>): OfOrdered<T>;
  /**
   * Holds if the value is close to `target`: `{ within: 0.5 }` is a distance, and `{ digits: 2 }` counts digits after
   * the point, as Jest's `toBeCloseTo` does. A bare number is a distance too. Left out, the distance is 0.005.
   */
  be_close_to(target: number, tolerance?: number | Tolerance): Of<Fitting<T, number>>;
  /** Holds of anything but `null`, `undefined` and an Option's None. */
  be_some: Of<Settled<T>>;
  /** Holds of `null`, `undefined` and an Option's None. */
  be_none: Of<Settled<T>>;
  /** Holds of a Result that is Ok. */
  be_ok: Of<Fitting<T, AnyResult>>;
  /** Holds of a Result that is Err. */
  be_err: Of<Fitting<T, AnyResult>>;
  /** Holds if the value fits the pattern: `_`, `a | b`, some keys of an object, `[first, ..._]`, a regex, a class, `Ok(_)`. */
  match_pattern(pattern: Pattern<T>): Of<Settled<T>>;
  /** Holds of a promise or a task that has not settled once microtasks have drained. It moves no time. */
  be_pending: Of<Fitting<T, PromiseLike<unknown>>>;
  /** Holds of a promise or a task that has settled once microtasks have drained. It moves no time. */
  be_ready: Of<Fitting<T, PromiseLike<unknown>>>;
}

/** `Others` can stand for an expected value. It is `never` where a literal is written, so that an error names T alone. */
export interface Assertions<T, Others = AsymmetricMatcher> extends ValueAssertions<T, Others>, Keywords {
  /** Holds if the value does not equal `unwanted`. */
  not_equal(unwanted: Expected<T> | Others | null | undefined): Of<Settled<T>>;
  /** Holds if the value does not fit the pattern. */
  not_match_pattern(pattern: Pattern<T>): Of<Settled<T>>;
  /**
   * Holds if the subject throws: anything, an instance of a class, an error whose message has a text or fits a regex,
   * an error with the message of this Error, or a value that fits an asymmetric matcher.
   */
  panic(error?: AnyClass | string | RegExp | Error | AsymmetricMatcher): void;
  /** Holds if the subject does not throw. */
  not_panic: unknown;
  /** `be_some_and A` holds if there is a value, and `A` holds of it. */
  be_some_and(value: Settled<T>): SomeOf<T>;
  /** `be_ok_and A` holds if the Result is Ok, and `A` holds of its value. */
  be_ok_and(value: Fitting<T, AnyResult>): Known<OkOf<T>>;
  /** `be_err_and A` holds if the Result is Err, and `A` holds of its error. */
  be_err_and(value: Fitting<T, AnyResult>): Known<ErrOf<T>>;
  /** `all(A)` holds if `A` holds of every item of an iterable, and so of an empty one. */
  all(value: Fitting<T, Iterable<unknown>>): Known<ItemOf<T>>;
  /** `any(A)` holds if `A` holds of at least one item of an iterable. */
  any(value: Fitting<T, Iterable<unknown>>): Known<ItemOf<T>>;
}

/** The assertions that the parser knows by their word. They are here for their hovers and completions. */
export interface Keywords {
  /** `have(path) A` holds if `A` holds of a property or a method's result: `have(user.name)`, `have(includes(x))`. */
  have: unknown;
  /** `make(value) A` holds if `A` holds of any expression, which is evaluated after the subject. */
  make: unknown;
  /** `change(value) { from(x), to(y), by(d) }` holds if the subject changes the value so. */
  change: unknown;
  /** `not_change(value)` holds if the value is the same before and after the subject, however deep. */
  not_change: unknown;
  /** `eventually A` and `eventually(ms) A` try `A` at once and then every 50 ms, until it holds or 1,000 ms have passed. */
  eventually: unknown;
  /** `panic_with A` holds if the subject throws, and `A` holds of what it threw: `panic_with have(code) equal("ENOENT")`. */
  panic_with: unknown;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- what has no type must not cause a second error
export type Unchecked = any;

type Known<T> = [T] extends [never] ? Unchecked : T;
export type Distance<T> = unknown extends T
  ? number | bigint
  : T extends bigint
    ? bigint
    : T extends number | Date
      ? number
      : never;

interface ReadingPanics {
  /** Holds if the first reading throws. */
  from_panic(): void;
  /** Holds if the first reading does not throw. */
  from_not_panic(): void;
  /** Holds if the second reading throws. */
  to_panic(): void;
  /** Holds if the second reading does not throw. */
  to_not_panic(): void;
}

type AssertionOn<T> = T[] extends AnyFunction[] ? AnyFunction : (value: T) => unknown;

/** `MayAssert` is false where a literal is written, so that an error names T alone. */
export interface ChangeAssertions<T, Others, MayAssert> extends ReadingPanics {
  /** The value before the subject ran, or an assertion on it. */
  from(expected: Expected<T> | Others | (MayAssert extends true ? AssertionOn<T> : never)): void;
  /** The value after the subject ran, or an assertion on it. The two readings also have to differ. */
  to(expected: Expected<T> | Others | (MayAssert extends true ? AssertionOn<T> : never)): void;
  /** By how much a number, a bigint or a Date grew, or an assertion on that. */
  by(distance: Distance<T> | Others | (MayAssert extends true ? AssertionOn<Distance<T>> : never)): void;
}

/** The same, where the argument is written as a function. */
export interface ChangeAssertionsWith<T> {
  /** An assertion on the value before the subject ran. */
  from(assertion: AssertionOn<T>): void;
  /** An assertion on the value after the subject ran. */
  to(assertion: AssertionOn<T>): void;
  /** An assertion on how much the value grew. */
  by(assertion: (distance: Distance<T>) => unknown): void;
}

type Calls<T> = T extends (...values: infer Values) => unknown
  ? { [Index in keyof Values]: Expected<Values[Index]> | AsymmetricMatcher }
  : unknown[];
type Arguments<T> = Calls<T> extends infer Values extends unknown[] ? Values : unknown[];
type Contained<T> = T extends string ? string : Known<Plain<ItemOf<T>>>;

/** The matchers of Jest's whose own types let anything through. */
export interface StrictMatchers<T> {
  /** Jest's `toBe`: holds if the value is the very same, by `Object.is`. */
  be(expected: [T] extends [never] ? unknown : Plain<T> | null | undefined): Of<unknown>;
  /** Jest's `toStrictEqual`: as `equal`, but classes and `undefined` properties count. */
  strict_equal(expected: Expected<T> | AsymmetricMatcher): Of<Settled<T>>;
  /** Jest's `toContain`: holds if an iterable has this very item, or a string this text. */
  contain(item: Contained<T>): Of<Fitting<T, Iterable<unknown> | ArrayLike<unknown>>>;
  /** Jest's `toContainEqual`: holds if an iterable has an equal item. */
  contain_equal(item: Expected<ItemOf<T>> | AsymmetricMatcher): Of<Fitting<T, Iterable<unknown>>>;
  /** Jest's `toHaveLength`. */
  have_length(length: number): Of<Fitting<T, { length: number }>>;
  /** Jest's `toMatch`: holds if a string has this text or fits this regex. */
  match(expected: string | RegExp): Of<Fitting<T, string>>;
  /** Jest's `toMatchObject`: holds if the value has these properties, and perhaps more. */
  match_object(expected: Expected<T> | AsymmetricMatcher | (T extends Error ? object : never)): Of<Settled<T>>;
  /** Jest's `toHaveBeenCalledWith`: holds if a mock was ever called with equal arguments. */
  have_been_called_with(...values: Arguments<T>): Of<unknown>;
  /** Jest's `toHaveBeenLastCalledWith`: holds if the last call of a mock had equal arguments. */
  have_been_last_called_with(...values: Arguments<T>): Of<unknown>;
  /** Jest's `toHaveBeenNthCalledWith`: holds if that call of a mock, counted from 1, had equal arguments. */
  have_been_nth_called_with(call: number, ...values: Arguments<T>): Of<unknown>;
}

/** A matcher of this name keeps its own signature beside this one. */
interface Emptiness<T> {
  /** Holds of an empty string, array, Map, Set or plain object. */
  be_empty(): Of<Fitting<T, string | object> & Settled<T>>;
}

/** `BeInTheDocument` is `be_in_the_document`, and `ContainHTML` is `contain_html`. After an acronym, the `_` is optional. */
type SnakeCase<
  Name extends string,
  Done extends string = "",
  AfterCapital = true,
> = Name extends `${infer First}${infer Rest}`
  ? First extends Lowercase<First>
    ? SnakeCase<Rest, `${Done}${First}`, false>
    : SnakeCase<Rest, `${Done}${AfterCapital extends true ? AfterAcronym<Done, Rest> : "_"}${Lowercase<First>}`, true>
  : Done;

/** What stands before a capital that follows another, as the `E` of `DOMElement` does. */
type AfterAcronym<Done extends string, Rest extends string> = Done extends ""
  ? ""
  : Rest extends `${infer Next}${string}`
    ? Next extends Uppercase<Next>
      ? ""
      : "" | "_"
    : "";

type AssertionName<Key> = Key extends "toBeNaN"
  ? "be_nan"
  : Key extends "not" | "resolves" | "rejects"
    ? never
    : Key extends `to${infer Name}`
      ? SnakeCase<Name>
      : Key extends string
        ? SnakeCase<Key>
        : never;

type JestAssertions<Matchers> = {
  [
    Key in keyof Matchers as Exclude<AssertionName<Key>, keyof Assertions<unknown> | keyof StrictMatchers<unknown>>
  ]: Matchers[Key];
};

type Negated<Positive> = {
  [
    Key in keyof Positive & string as Exclude<
      `not_${Key}`,
      "not_equal" | "not_match_pattern" | `${string}_inline_snapshot`
    >
  ]: Positive[Key];
};

export type AllAssertions<T, Matchers> = Assertions<T> &
  StrictMatchers<T> &
  Emptiness<T> &
  JestAssertions<Matchers> &
  Negated<ValueAssertions<T> & StrictMatchers<T> & Emptiness<T> & JestAssertions<Matchers>>;

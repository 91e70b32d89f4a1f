// `$lets` in the module that a spec becomes for the type checker (src/compiler/emit/types). Only its types are built.
import type { AssertionResult } from "../../matchers";
import type { AllAssertions, Assertions, ChangeAssertions, ChangeAssertionsWith } from "./assertions";
import type { Distance, Unchecked } from "./assertions";
import type { AnyFunction, AsymmetricMatcher, ErrPattern, Fixed, OkPattern, Widened } from "./values";
import type { Modes, Words } from "./words";

export * from "../../matchers";

export declare const unchecked: Unchecked;

export declare function on<T>(value: T): Assertions<T>;
/** For the hover of a word whose type does not matter. */
export declare const assertions: Assertions<unknown>;
/** For an assertion whose argument is written as a literal. */
export declare function onLiteral<T>(value: T): Assertions<T, never>;
/** The name is what an error about an unknown assertion shows. */
type AssertionsOn<T, Matchers> = AllAssertions<T, Matchers>;
export declare function withJest<T, Matchers>(value: T, matchers: Matchers): AssertionsOn<T, Matchers>;
export declare function withOwn<Known>(
  known: Known,
): <Name extends string>(...names: Name[]) => Known & Record<Name, () => void>;
export declare function onChange<T>(value: T): ChangeAssertions<T, AsymmetricMatcher, true>;
export declare function onChangeLiteral<T>(value: T): ChangeAssertions<T, never, false>;
export declare function distance<T>(value: T): Distance<T>;
export declare function onChangeWith<T>(value: T): ChangeAssertionsWith<T>;
/** Takes what a custom assertion returns. */
export declare function holds(result: AssertionResult | boolean | PromiseLike<AssertionResult | boolean>): void;
export declare function holdsOfChange<T>(
  value: T,
): (assertion: (before: T, after: T) => AssertionResult | boolean | PromiseLike<AssertionResult | boolean>) => void;
export declare function not<BuiltIn>(builtIn: BuiltIn): BuiltIn;

export declare const pattern: {
  anything: never;
  rest: never[];
  None: never;
  either<P>(left: Fixed<P>, right: Fixed<P>): P;
  Some<P>(payload: Fixed<P>): P;
  Ok<P>(payload?: Fixed<P>): OkPattern<P>;
  Err<P>(payload?: Fixed<P>): ErrPattern<P>;
};

export declare const expectedOption: { Some<T>(value: T): T; None: Unchecked };

export declare function read<T>(value: () => T): T;
export declare function same<T>(value: T): T;
/** `have(radius)` asserts that there is one, so of a union only the members with a `radius` count. */
export declare function having<T, Key extends string>(
  value: T,
  key: Key,
): unknown extends T ? Unchecked : [WithKey<NonNullable<T>, Key>] extends [never] ? T : WithKey<T, Key>;
type WithKey<T, Key> = T extends null | undefined ? T : Key extends keyof T ? T : never;
export declare function guarded<T>(value: T): [T] extends [null | undefined] ? Unchecked : T;
export declare function open(value: null | undefined): Unchecked;
export declare function open(value: unknown[]): Unchecked[];

/** The members of T that a value of type V is one of. */
type Holding<T, V> = T extends unknown ? (V extends T ? T : never) : never;

/** An override keeps the written type of the variable that it overrides if its value fits, and may change it if not. */
export declare function fit<T>(): {
  <V extends null | undefined>(value: V): T | V;
  <V extends T>(
    value: V,
  ): unknown extends T ? Widened<V> : V extends string | number | boolean ? Extract<T, Widened<V>> : Holding<T, V>;
  <V>(value: V): V;
};

/** Any value satisfies these, but takes its contextual type from T. */
export type Context<T> = unknown extends T ? unknown : T | NonNullable<unknown> | null | undefined;
export type RowsContext<T> = Iterable<Context<T>>;

/** The objects with keys among the parts of a T that `Path` leads to. */
type ObjectsAt<T, Path> = T extends AnyFunction
  ? never
  : Path extends [infer Key, ...infer Rest]
    ? Key extends keyof T
      ? ObjectsAt<T[Key], Rest>
      : never
    : T extends readonly unknown[] | string | number | boolean | bigint | symbol | null | undefined
      ? never
      : T;
/** Takes the keys of an object in an override. Where the written type has no object, the override changes the type. */
export declare function keys<T, Path>(
  keys: [ObjectsAt<T, Path>] extends [never] ? unknown : Partial<ObjectsAt<T, Path>>,
): void;

/** What a member of type T can be set to. A constant such as `readonly limit = 3` can be any number. */
type Settable<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? Widened<T> : T) : never;
export declare function member<T>(member: T): (value: Settable<T>) => void;
export declare function memberRows<T>(member: T): (rows: readonly Settable<T>[]) => void;

export declare function around(hook: (run: () => Promise<void>) => unknown): void;

export declare const words: Words;
export declare const modes: Modes;
export declare function only<Word extends keyof Words>(...words: Word[]): Pick<Words, Word>;

/** In an editor, each shared file adds its top-level names here, under its path. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Scopes {}

export declare function row<T>(rows: readonly T[] | Iterable<T>): T;
export declare function tupleRow<T extends NonNullable<unknown> | [] | null | undefined>(rows: Iterable<T>): T;
export declare function skip(condition: unknown): void;
export declare function timeout(milliseconds: number): void;
export declare function startAt(now: string | number | Date): void;

/** These are not named `Disposable`, as a project's `lib` may lack it. */
type DisposeKey<Name extends string> = SymbolConstructor extends Record<Name, infer Key extends symbol> ? Key : never;
type Resource<Name extends string> = Name extends unknown ? Record<DisposeKey<Name>, () => unknown> : never;
export declare function disposable(resource: Resource<"dispose"> | null | undefined): void;
export declare function asyncDisposable(resource: Resource<"dispose" | "asyncDispose"> | null | undefined): void;

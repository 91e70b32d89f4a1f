// What the assertions accept of a value of type T. These are types alone: nothing here runs.
import type { Result } from "../../language/result";

type Primitive = string | number | boolean | bigint | symbol | null | undefined | void;
export type AnyFunction = (...values: never[]) => unknown;
export type AnyClass = abstract new (...values: never[]) => unknown;

export interface AsymmetricMatcher {
  asymmetricMatch(other: unknown): boolean;
}

/** Keeps an argument from deciding T. TypeScript has its own only from 5.4. */
export type Fixed<T> = [T][T extends unknown ? 0 : never];

export type OkOf<T> = unknown extends T
  ? T
  : T extends { ok: true; value: infer V }
    ? V
    : T extends { success: true; data: infer V }
      ? V
      : T extends { status: "fulfilled"; value: infer V }
        ? V
        : T extends { _tag: "Right"; right: infer V }
          ? V
          : T extends { _tag: "Success"; value: infer V }
            ? V
            : T extends { _tag: "Success"; success: infer V }
              ? V
              : T extends { isOk: AnyFunction; value: infer V }
                ? V
                : never;

export type ErrOf<T> = unknown extends T
  ? T
  : T extends { ok: false; error: infer E }
    ? E
    : T extends { success: false; error: infer E }
      ? E
      : T extends { status: "rejected"; reason: infer E }
        ? E
        : T extends { _tag: "Left"; left: infer E }
          ? E
          : T extends { _tag: "Failure"; failure: infer E }
            ? E
            : T extends { _tag: "Failure"; cause: infer E }
              ? E
              : T extends { isErr: AnyFunction; error: infer E }
                ? E
                : never;

export type SomeOf<T> = T extends { _tag: "Some"; value: infer V }
  ? V
  : T extends { _tag: "None" }
    ? never
    : NonNullable<T>;

export type ItemOf<T> = unknown extends T ? T : T extends Iterable<infer Item> ? Item : never;

/** Any of the Results that the assertions know by their shape. */
export type AnyResult =
  | { ok: true; value: unknown }
  | { ok: false; error: unknown }
  | { success: true; data: unknown }
  | { success: false; error: unknown }
  | PromiseSettledResult<unknown>
  | { _tag: "Right" | "Left" | "Success" | "Failure" }
  | { isOk: AnyFunction; isErr: AnyFunction };

/** The parameter that takes the value: anything if some T could be a `Wanted`, and otherwise a `Wanted`, for the error. */
export type Fitting<T, Wanted> = unknown extends T
  ? unknown
  : [T] extends [never]
    ? unknown
    : [Extract<T, Wanted>] extends [never]
      ? Wanted
      : unknown;

/** Refuses a value that is surely a promise. */
export type Settled<T> = unknown extends T
  ? unknown
  : [T] extends [never]
    ? unknown
    : [T] extends [PromiseLike<unknown>]
      ? Awaited<T>
      : unknown;

/** A branded string or number, or a member of a string enum, equals a plain literal. */
export type Plain<T> = T extends string
  ? keyof T extends keyof string
    ? T | `${T}`
    : string
  : T extends number
    ? keyof T extends keyof number
      ? T
      : number
    : T;

/** What can equal a T. Equality ignores classes and methods, and a getter can't be told from a field, so each key is optional. */
export type Expected<T> = unknown extends T
  ? unknown
  : [T] extends [never]
    ? unknown
    : T extends Primitive | AnyFunction | Date | RegExp
      ? Plain<T>
      : T extends readonly (infer Item)[]
        ? [Item] extends [never]
          ? readonly unknown[]
          : readonly (Expected<Item> | AsymmetricMatcher)[]
        : T extends ReadonlyMap<infer Key, infer Value>
          ? ReadonlyMap<Key, Expected<Value> | AsymmetricMatcher>
          : T extends ReadonlySet<infer Item>
            ? ReadonlySet<Expected<Item> | AsymmetricMatcher>
            : T extends PromiseLike<unknown>
              ? T
              : T extends AnyResult
                ? T | FieldsOf<T> | Result<PartOf<OkOf<T>>, PartOf<ErrOf<T>>>
                : T extends { _tag: "Some"; value: infer Value }
                  ? T | FieldsOf<T> | Expected<Value>
                  : T | FieldsOf<T>;

type PartOf<T> = [T] extends [never] ? never : Expected<T> | AsymmetricMatcher;
type FieldsOf<T> = { [Key in keyof T]?: Expected<T[Key]> | AsymmetricMatcher | undefined };

export interface OkPattern<P> {
  readonly Ok: P;
}

export interface ErrPattern<P> {
  readonly Err: P;
}

/** What can be a pattern for a T. */
export type Pattern<T> = unknown extends T
  ? unknown
  : [T] extends [never]
    ? unknown
    : ValuePattern<T> | AnyClass | AnyFunction | AsymmetricMatcher;

type ValuePattern<T> = T extends string
  ? Plain<T> | RegExp
  : T extends Primitive | AnyFunction | Date | RegExp
    ? Plain<T>
    : T extends readonly (infer Item)[]
      ? readonly Pattern<Item>[]
      : T extends AnyResult
        ? Keys<T> | OkPattern<PayloadPattern<OkOf<T>>> | ErrPattern<PayloadPattern<ErrOf<T>>>
        : T extends { _tag: "Some"; value: infer Value }
          ? Keys<T> | Pattern<Value>
          : T | Keys<T>;

type PayloadPattern<T> = [T] extends [never] ? never : Pattern<T>;
type Keys<T> = { readonly [Key in keyof T]?: Pattern<T[Key]> };

/** A literal's kind: `"a"` is a string. */
export type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends bigint
        ? bigint
        : T;

/** What a T can be compared with. */
export type Bound<T> = unknown extends T
  ? number | bigint | string | Date
  : [Extract<T, number | bigint | string | Date>] extends [never]
    ? number | bigint | string | Date
    : T extends number | bigint
      ? number | bigint
      : T extends string
        ? string
        : T extends Date
          ? Date
          : never;

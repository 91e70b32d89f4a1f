// Holds the types of the assertions to the table of built-ins: a row without a type, or the reverse, is an error here.
import type { BuiltInName, BuiltInWith } from "../../language/built-ins";
import type { Assertions, Keywords, ValueAssertions } from "./assertions";

type None<Names extends never> = Names;

type Typed = Exclude<keyof Assertions<unknown>, keyof Keywords>;
/** Each of these also has a `not_` form. */
type Negatable = Exclude<BuiltInWith<{ judges: "value" }>, `not_${string}`>;

export type WithoutType = None<Exclude<BuiltInName, Typed> | Exclude<Negatable, keyof ValueAssertions<unknown>>>;
export type WithoutRow = None<Exclude<Typed, BuiltInName> | Exclude<keyof ValueAssertions<unknown>, Negatable>>;

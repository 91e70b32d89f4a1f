// Nothing imports this. It fails the type check if the exports and the table of built-ins differ.
import type { BuiltInName, BuiltInWith } from "../language/built-ins";
import * as prelude from "./index";

type Others = "AssertionError" | "Ok" | "Err" | "Some" | "None";
type Unlisted = Exclude<keyof typeof prelude, BuiltInName | Others>;

prelude satisfies Record<BuiltInName, (...values: never[]) => unknown> &
  Record<BuiltInWith<{ mayWait: true }>, (value: never) => Promise<unknown>> &
  Record<Unlisted, never>;

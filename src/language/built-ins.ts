// The built-in assertions. The vocabulary and the emitters' lists come from this table, and the matchers' exports and
// their types are held to it, so a row without its code or its type fails the type check.

interface BuiltIn {
  /** What it judges: the value, whether there was a throw, the payload of an Option or a Result, or each item. */
  judges: "value" | "throw" | "payload" | "items";
  takes: "nothing" | "arguments" | "optional arguments" | "an assertion";
  /** It gives a promise, so a test that has it can't be synchronous. */
  mayWait?: true;
}

export const BUILT_INS = {
  be_true: { judges: "value", takes: "nothing" },
  be_false: { judges: "value", takes: "nothing" },
  be_some: { judges: "value", takes: "nothing" },
  be_none: { judges: "value", takes: "nothing" },
  be_ok: { judges: "value", takes: "nothing" },
  be_err: { judges: "value", takes: "nothing" },
  be_pending: { judges: "value", takes: "nothing", mayWait: true },
  be_ready: { judges: "value", takes: "nothing", mayWait: true },
  equal: { judges: "value", takes: "arguments" },
  not_equal: { judges: "value", takes: "arguments" },
  be_greater_than: { judges: "value", takes: "arguments" },
  be_greater_or_equal_to: { judges: "value", takes: "arguments" },
  be_less_than: { judges: "value", takes: "arguments" },
  be_less_or_equal_to: { judges: "value", takes: "arguments" },
  be_between: { judges: "value", takes: "arguments" },
  be_close_to: { judges: "value", takes: "arguments" },
  match_pattern: { judges: "value", takes: "arguments" },
  not_match_pattern: { judges: "value", takes: "arguments" },
  panic: { judges: "throw", takes: "optional arguments" },
  not_panic: { judges: "throw", takes: "nothing" },
  be_some_and: { judges: "payload", takes: "an assertion" },
  be_ok_and: { judges: "payload", takes: "an assertion" },
  be_err_and: { judges: "payload", takes: "an assertion" },
  all: { judges: "items", takes: "an assertion" },
  any: { judges: "items", takes: "an assertion" },
} as const satisfies Record<string, BuiltIn>;

export type BuiltInName = keyof typeof BUILT_INS;

/** The names of the rows that fit `Row`, as in `BuiltInWith<{ judges: "value" }>`. */
export type BuiltInWith<Row extends Partial<BuiltIn>> = {
  [Name in BuiltInName]: (typeof BUILT_INS)[Name] extends Row ? Name : never;
}[BuiltInName];

export function builtInsWith<const Row extends Partial<BuiltIn>>(wanted: Row): readonly BuiltInWith<Row>[] {
  const fits = (row: BuiltIn): boolean =>
    Object.entries(wanted).every(([key, value]) => Reflect.get(row, key) === value);
  return Object.entries(BUILT_INS).flatMap(([name, row]) => (fits(row) ? [name as BuiltInWith<Row>] : []));
}

/** The row of a built-in, or of the one that `name` negates. */
export function builtInNamed(name: string): BuiltIn | undefined {
  const key = [name, name.replace(/^not_/, "")].find((each) => Object.hasOwn(BUILT_INS, each));
  return key === undefined ? undefined : BUILT_INS[key as BuiltInName];
}

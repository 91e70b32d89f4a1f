import type { Body } from "./lifetime";
import type { Run } from "./run";
import type { Row } from "./tables";

/** The body that several tests share. It gives the body of one, from its number and the rows of its tables. */
export function cases(
  shared: (run: Run, index: number, ...rows: Row[]) => unknown,
): (index: number, ...rows: Row[]) => Body {
  return (index, ...rows) =>
    (run) =>
      shared(run, index, ...rows);
}

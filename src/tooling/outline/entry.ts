import type { Span } from "../../compiler/source";

/** One line of a spec's outline. */
export interface Entry {
  /** A `use` is an `include` or a `to behave_like`. A `shared` entry defines a shared block. */
  kind: "block" | "test" | "use" | "shared" | "variable" | "hook";
  label: string;
  span: Span;
  /** The part of `span` that names it. */
  head: Span;
  children: Entry[];
}

/** Whether the entry is a test, or stands for tests. */
export function isRunnable({ kind }: Entry): boolean {
  switch (kind) {
    case "block":
    case "test":
    case "use":
    case "shared":
      return true;
    case "variable":
    case "hook":
      return false;
  }
}

export function contains({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}

// How a shared block, once it is moved into a spec, reaches the top-level names of its own file.
//
// For `check` the file exports them, as it does at run time. An editor would offer to import those exports, so there
// the file adds them to the interface `Scopes` instead, under its path.
import type { Snippet } from "../../analyze/model/outline";
import type { Occurrence } from "../../inspect/facts";
import type { Source, Span } from "../../source";
import { literal } from "../code-writer";
import type { TypedOptions } from "./options";

/** A shared file exports its top-level types under names that start so. */
export const TYPE_EXPORT = "lets_expect_type_";

/** A member of an interface can't be generic or a namespace, and a class can't extend it. */
export function needsExport({ start, end }: Occurrence, code: Span, { text }: Source): boolean {
  const before = text.slice(Math.max(0, code.start + start - 20), code.start + start);
  const after = text.slice(code.start + end, code.start + end + 20);
  return /^\s*[<.]/.test(after) || /\b(extends|implements)\s+$/.test(before);
}

/** An editor on Windows may spell the drive letter of a path in either case. */
export const scopeKey = (options: TypedOptions, shared: Source): string =>
  literal(options.specifierOf(shared).toLowerCase());

export const scopeType = (options: TypedOptions, shared: Source): string =>
  `import(${literal(options.specTypes)}).Scopes[${scopeKey(options, shared)}]`;

/** The type that a reference in a shared block names. */
export function foreignType(options: TypedOptions, reference: Occurrence, { code, place }: Snippet): string {
  const { source } = place.unit;
  return options.forEditor && !needsExport(reference, code, source)
    ? `${scopeType(options, source)}["type ${reference.name}"]`
    : `import(${literal(options.specifierOf(source))}).${TYPE_EXPORT}${reference.name}`;
}

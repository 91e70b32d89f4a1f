// The titles of a table's rows. Snapshots are keyed by them, so nothing here may change what an existing title is, and
// nothing here uses the report's printer.
import { asIdentifier, cutTitle, numberName, type TitleStyle } from "../language/titles";
import { jestTools } from "../matchers/jest-tools";

/** A binding in the title of a table: its text, or a name with its row's value. */
type TitlePart = string | [name: string, value: unknown];

const DEEPEST_VALUE = 4;
const LONGEST_VALUE = 400;

/** The bindings of one row, as its title shows them. */
export function rowText(parts: TitlePart[], style: TitleStyle = "source"): string {
  const text = (part: TitlePart): string => {
    if (typeof part === "string") return part;
    const [name, value] = part;
    if (style === "source") return `${name} = ${printed(value)}`;
    return `${asIdentifier(name)}_is_${typeof value === "number" ? numberName(value) : asIdentifier(printed(value)) || "empty"}`;
  };
  return cutTitle(parts.map(text).join(style === "source" ? ", " : "_"), style);
}

/** What the template after `as` gave, as the title of its `when`. */
export function rowTitle(name: string, style: TitleStyle = "source"): string {
  return style === "source" ? `when ${name}` : `when_${cutTitle(asIdentifier(name) || name, style)}`;
}

function printed(value: unknown): string {
  try {
    const plain = jestTools().utils.stringify(value, DEEPEST_VALUE).replace(/\r?\n/g, "\\n");
    const prototype: { constructor?: { name?: string } } | null = plain.startsWith("{")
      ? Object.getPrototypeOf(value)
      : null;
    const name = prototype?.constructor?.name;
    const text = name && name !== "Object" ? `${name} ${plain}` : plain;
    if (text.length <= LONGEST_VALUE) return text;
    const start = text.slice(0, LONGEST_VALUE).replace(/[\ud800-\udbff]$/, "");
    return `${start}… (${text.length - LONGEST_VALUE} more characters)`;
  } catch {
    return "(a value that can't be printed)";
  }
}

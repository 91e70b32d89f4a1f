// Snapshots are keyed by titles, so nothing here may change what an existing title is.

export type TitleStyle = "source" | "identifiers";

/** Spelled out, the same text is several times as long. */
const LONGEST_TITLE = { source: 100, identifiers: 400 };

export function cutTitle(text: string, style: TitleStyle = "source"): string {
  if (text.length <= LONGEST_TITLE[style]) return text;
  // Never between the halves of a surrogate pair.
  return `${text.slice(0, LONGEST_TITLE[style] - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Makes the titles of siblings differ. */
export class SiblingTitles {
  private readonly counts = new Map<string, number>();

  unique(title: string, style: TitleStyle): string {
    let count = this.counts.get(title) ?? 0;
    let result = title;
    while (this.counts.has(result)) {
      count += 1;
      result = style === "source" ? `${title} (${count})` : `${title}_${count}`;
    }
    this.counts.set(result, 1).set(title, Math.max(count, 1));
    return result;
  }
}

const SMALL =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen";
const TENS = "zero ten twenty thirty forty fifty sixty seventy eighty ninety";
const SCALES = { billion: 1e9, million: 1e6, thousand: 1e3, hundred: 100 };

/** `25` is `twentyfive`, and `2.1` is `two_point_ten`: a fraction is named in hundredths. */
export function numberName(value: number): string {
  if (value < 0) return `neg_${numberName(-value)}`;
  if (!(value < 1e12)) return asIdentifier(String(value));
  if (Number.isInteger(value)) return wholeName(value);
  const hundredths = Math.round(value * 100);
  return `${wholeName(Math.floor(hundredths / 100))}_point_${wholeName(hundredths % 100)}`;
}

function wholeName(value: number): string {
  const rest = (divisor: number, joint: string): string => (value % divisor ? joint + wholeName(value % divisor) : "");
  for (const [name, size] of Object.entries(SCALES)) {
    if (value >= size) return `${wholeName(Math.floor(value / size))}_${name}${rest(size, "_")}`;
  }
  return value < 20 ? `${SMALL.split(" ")[value]}` : `${TENS.split(" ")[Math.floor(value / 10)]}${rest(10, "")}`;
}

/** Any text in snake_case. */
export function asIdentifier(text: string): string {
  return text
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, "$1_$2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1_$2")
    .replace(/[^\p{L}\p{N}]+/gu, "_")
    .replace(/^_|_$/g, "")
    .toLowerCase();
}

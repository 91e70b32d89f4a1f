import { looseSpelling } from "./vocabulary";

/** The known names that `name` may be a slip for, nearest first. */
export function nearestNames(name: string, known: Iterable<string>, count = 1): string[] {
  const allowed = Math.max(name.length > 4 ? 2 : 1, Math.floor(name.length / 3));
  const wanted = looseSpelling(name);
  return [...new Set(known)]
    .filter((candidate) => candidate !== name && Math.abs(candidate.length - name.length) <= allowed + 3)
    .map((candidate) => ({ candidate, distance: editDistance(wanted, looseSpelling(candidate)) }))
    .filter(({ distance }) => distance <= allowed && distance < name.length)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

const LONGEST_NAME = 100;

/** Swapping two neighbours counts as one edit, since it is the commonest slip. */
function editDistance(a: string, b: string): number {
  if (a.length > LONGEST_NAME) return Infinity;
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  const at = (row: number, column: number): number => rows[row]?.[column] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swap));
    }
  }
  return at(a.length, b.length);
}

// What a table's row has to have under `strict`: each name of its pattern that has no default.
import type { Snippet } from "../../analyze/model/outline";
import type { ast } from "../../inspect/swc/parse";

type Key = string | number;

/** A name, and the keys that lead to it in a row. */
type RowPath = [name: string, ...keys: Key[]];

export function requiredPaths({ facts: { node } }: Snippet): RowPath[] {
  return node?.type === "VariableDeclaration" ? pathsIn(node.declarations[0]?.id, []) : [];
}

function pathsIn(pattern: ast.Pattern | undefined, keys: Key[]): RowPath[] {
  if (pattern?.type === "Identifier") return keys.length > 0 ? [[pattern.value, ...keys]] : [];
  if (pattern?.type === "ArrayPattern")
    return pattern.elements.flatMap((each, index) => pathsIn(each, [...keys, index]));
  if (pattern?.type !== "ObjectPattern") return [];
  return pattern.properties.flatMap((property): RowPath[] => {
    if (property.type === "AssignmentPatternProperty")
      return property.value ? [] : pathsIn(property.key, [...keys, property.key.value]);
    if (property.type === "RestElement" || property.key.type === "Computed") return [];
    return pathsIn(property.value, [...keys, String(property.key.value)]);
  });
}

// Whether a module has exports at run time, by its source, which no version of SWC changes. A pattern spares most the parse.
import type { ModuleItem } from "@swc/core";
import { type Original, parseTree } from "./tree";

export function exportsAll({ text, parser }: Original): boolean {
  if (!/\bexport\s*\*\s*from/.test(text)) return false;
  return parseTree(text, parser).body.some((item) => item.type === "ExportAllDeclaration" && !isTypeOnly(item));
}

/** `export *` aside. */
export function exportsValue({ text, parser }: Original): boolean {
  if (!/\bexport\b(?!\s*(?:type|interface|declare)\b|\s*\*\s*from)/.test(text)) return false;
  const { body } = parseTree(text, parser);
  const values = body.flatMap(valuesDeclaredBy);
  return body.some((item) => {
    switch (item.type) {
      case "ExportDeclaration":
        return isValue(item.declaration);
      case "ExportDefaultDeclaration":
        return isValue(item.decl);
      case "ExportDefaultExpression":
        return item.expression.type !== "Identifier" || values.includes(item.expression.value);
      case "ExportNamedDeclaration": {
        const names = isTypeOnly(item) ? [] : item.specifiers.filter((name) => !isTypeOnly(name));
        return names.some((name) => item.source || ("orig" in name && values.includes(name.orig.value)));
      }
      default:
        return false;
    }
  });
}

function isTypeOnly(node: object): boolean {
  return Boolean(Reflect.get(node, "typeOnly") ?? Reflect.get(node, "isTypeOnly"));
}

/** Enums and namespaces are left out, since SWC may drop them. */
function isValue(node: { type: string; declare?: boolean; body?: unknown }): boolean {
  return !node.declare && (node.type === "VariableDeclaration" || (/^(Class|Function)/.test(node.type) && !!node.body));
}

function valuesDeclaredBy(item: ModuleItem): string[] {
  if (!isValue(item)) return [];
  if (item.type !== "VariableDeclaration") return "identifier" in item ? [item.identifier.value] : [];
  return item.declarations.flatMap(({ id }) => (id.type === "Identifier" ? id.value : []));
}

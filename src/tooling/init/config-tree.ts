// What a configuration's syntax tree says, as far as that shows without running it.
import type { ast } from "../../compiler/inspect/swc/parse";
import { type Node, unwrapped } from "../../compiler/inspect/facts";
import type { ConfigText, Value } from "./config-text";
import { CannotEdit } from "./draft";

export interface Export {
  statement: ast.ModuleItem;
  value: ast.Expression;
  isCommonJs: boolean;
}

export function allNodes(value: unknown): Node[] {
  if (typeof value !== "object" || value === null) return [];
  return [...("type" in value ? [value as Node] : []), ...Object.values(value).flatMap(allNodes)];
}

/** The one statement that gives the configuration. */
export function exportOf(config: ConfigText): Export {
  const exports = config.statements.flatMap((statement) => exportIn(config, statement) ?? []);
  const mentions = allNodes(config.statements).filter((node) => node.type === "Identifier" && node.value === "exports");
  const [only, ...others] = exports;
  if (!only || others.length > 0 || mentions.length > Number(only.isCommonJs))
    throw new CannotEdit("no single statement exports the configuration");
  return only;
}

function exportIn(config: ConfigText, statement: ast.ModuleItem): Export | undefined {
  if (statement.type === "ExportDefaultExpression" || statement.type === "TsExportAssignment")
    return { statement, value: statement.expression, isCommonJs: false };
  if (statement.type === "ExportDefaultDeclaration" && statement.decl.type === "FunctionExpression")
    return { statement, value: statement.decl, isCommonJs: false };
  if (statement.type !== "ExpressionStatement") return undefined;
  const { expression } = statement;
  if (config.isJson) return { statement, value: expression, isCommonJs: false };
  const isExport = expression.type === "AssignmentExpression" && config.slice(expression.left) === "module.exports";
  return isExport ? { statement, value: expression.right, isCommonJs: true } : undefined;
}

export function declaratorOf({ statements }: ConfigText, name: string): ast.VariableDeclarator | undefined {
  return statements
    .map((statement) => (statement.type === "ExportDeclaration" ? statement.declaration : statement))
    .flatMap((statement) => (statement.type === "VariableDeclaration" ? statement.declarations : []))
    .find(({ id }) => id.type === "Identifier" && id.value === name);
}

export const countUses = ({ statements }: ConfigText, name: string): number =>
  allNodes(statements).filter((node) => node.type === "Identifier" && node.value === name).length;

/** The object literal that the file exports, directly or by a name that it uses for nothing else. */
export function exportedObject(config: ConfigText): ast.ObjectExpression {
  const value = unwrapped(exportOf(config).value);
  const named =
    value.type === "Identifier" && countUses(config, value.value) === 2 && declaratorOf(config, value.value)?.init;
  const object = named ? unwrapped(named) : value;
  if (object.type !== "ObjectExpression") throw new CannotEdit("its settings are not written as one object");
  return object;
}

export function propertyOf(object: Node | undefined, key: string): ast.KeyValueProperty | undefined {
  if (object?.type !== "ObjectExpression") return undefined;
  return object.properties.findLast(
    (each): each is ast.KeyValueProperty =>
      each.type === "KeyValueProperty" && "value" in each.key && each.key.value === key,
  );
}

/** The text of a string, or of each string in an array. */
export function stringsOf(node: Node | undefined): string[] {
  if (node?.type === "ArrayExpression") return node.elements.flatMap((each) => stringsOf(each?.expression));
  return node?.type === "StringLiteral" ? [node.value] : [];
}

/** Sets the property at `path`, unless it has a value already. */
export function withDefault(
  config: ConfigText,
  object: Node,
  path: string[],
  value: Value,
  isNpmStyle = false,
): string {
  const [key, ...rest] = path;
  if (key === undefined) return config.text;
  if (object.type !== "ObjectExpression")
    throw new CannotEdit(`the object that would hold \`${key}\` is not written out`);
  const property = propertyOf(object, key);
  if (property) return withDefault(config, unwrapped(property.value), rest, value, isNpmStyle);
  const mayHaveIt = object.properties.some(
    (each) => each.type === "SpreadElement" || (each.type === "Identifier" && each.value === key),
  );
  if (mayHaveIt) throw new CannotEdit(`\`${key}\` may come from elsewhere, and would be replaced`);
  const nested = rest.reduceRight<Value>((inner, name) => ({ [name]: inner }), value);
  return config.appended(object, (indent) =>
    config.property(key, config.print(nested, isNpmStyle ? indent : undefined)),
  );
}

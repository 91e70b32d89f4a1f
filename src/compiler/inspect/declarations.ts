import type { ast } from "./swc/parse";
import type { Declaration, Node } from "./facts";

/** The identifiers that a pattern binds. */
export function boundIdentifiers(pattern: ast.Pattern | ast.ObjectPatternProperty | undefined): ast.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ArrayPattern":
      return pattern.elements.flatMap(boundIdentifiers);
    case "ObjectPattern":
      return pattern.properties.flatMap(boundIdentifiers);
    case "AssignmentPattern":
      return boundIdentifiers(pattern.left);
    case "AssignmentPatternProperty":
      return [pattern.key];
    case "KeyValuePatternProperty":
      return boundIdentifiers(pattern.value);
    case "RestElement":
      return boundIdentifiers(pattern.argument);
    default:
      return [];
  }
}

/** What a declaration declares, in whatever scope it stands. */
export function declaredBy(node: Node): [ast.Identifier[], Declaration["kind"]] | undefined {
  switch (node.type) {
    case "VariableDeclaration":
      return [node.declarations.flatMap(({ id }) => boundIdentifiers(id)), node.kind === "var" ? "var" : "const"];
    case "FunctionDeclaration":
      return [[node.identifier], "mergeable"];
    case "ClassDeclaration":
      return [[node.identifier], "const"];
    case "ExportDefaultDeclaration":
      return "identifier" in node.decl && node.decl.identifier ? [[node.decl.identifier], "mergeable"] : undefined;
    case "ImportDeclaration":
      return [node.specifiers.map(({ local }) => local), "import"];
    case "TsImportEqualsDeclaration":
    case "TsEnumDeclaration":
      return [[node.id], "mergeable"];
    case "TsModuleDeclaration":
      return node.id.type === "Identifier" && !node.global ? [[node.id], "mergeable"] : undefined;
    case "TsInterfaceDeclaration":
    case "TsTypeAliasDeclaration":
      return [[node.id], "type"];
    default:
      return undefined;
  }
}

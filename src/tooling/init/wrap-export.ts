// In: `export default { ... }`. Out: the same configuration, passed through a `withLetsExpect`:
//   import { withLetsExpect } from "lets-expect/config";
//   const config = { ... };
//   export default withLetsExpect(config, { strict: true });
import type { ast } from "../../compiler/inspect/swc/parse";
import type { Span } from "../../compiler/source";
import type { ConfigText, Value } from "./config-text";
import { countUses, declaratorOf, type Export, exportOf } from "./config-tree";
import { CannotEdit } from "./draft";

export interface Wrapper {
  /** The module that exports `withLetsExpect`. */
  from: string;
  options?: Value;
  /** For TypeScript: the type that an object has to have. Without one, `"v8"` would be any string, and not fit. */
  type?: string;
}

type Edit = Span & { text: string };
const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

export function wrapExport(config: ConfigText, { from, options, type }: Wrapper): string {
  if (countUses(config, "withLetsExpect") > 0) throw new CannotEdit("it has another `withLetsExpect`");
  const exported = exportOf(config);
  const { value, statement } = exported;
  const name = value.type === "FunctionExpression" ? value.identifier?.value : undefined;
  if (name && countUses(config, name) > 1) throw new CannotEdit(`it uses the exported function \`${name}\` elsewhere`);

  const semicolon = config.statements.some((each) => config.slice(each).endsWith(";")) ? ";" : "";
  const closing = `${options ? `, ${config.print(options)}` : ""})`;
  const span = config.spanOf(value);
  const whole = config.spanOf(statement);
  const importing = importEdit(config, exported, config.string(from), semicolon);
  if (!/[\r\n]/.test(config.slice(value)) || /Function/.test(value.type)) {
    const cast = type && isUntypedObject(config, value) ? ` as ${type}` : "";
    const end = statement.type === "ExportDefaultDeclaration" ? semicolon : "";
    return config.edited(importing, insert(span.start, "withLetsExpect("), insert(span.end, cast + closing + end));
  }
  // Under a name, its lines keep their indentation and its `@type` comment stays true.
  const constant = ["config", "baseConfig", "projectConfig"].find((each) => countUses(config, each) === 0);
  if (!constant) throw new CannotEdit("the usual names for a configuration are all taken");
  const annotation = type && value.type === "ObjectExpression" ? `: ${type}` : "";
  const keywords = config.text.slice(whole.start, span.start).trimEnd();
  const lineEnd = whole.end + (/^[ \t]*\/\/.*/.exec(config.text.slice(whole.end))?.[0].length ?? 0);
  if (keywords.includes("/")) throw new CannotEdit("a comment stands inside its export");
  return config.edited(
    importing,
    { start: whole.start, end: span.start, text: `const ${constant}${annotation} = ` },
    insert(lineEnd, `\n\n${keywords} withLetsExpect(${constant}${closing}${semicolon}`),
  );
}

function isUntypedObject(config: ConfigText, value: ast.Expression): boolean {
  const { id, init } = (value.type === "Identifier" && declaratorOf(config, value.value)) || {};
  return init?.type === "ObjectExpression" && !(id as ast.BindingIdentifier).typeAnnotation;
}

/** After the imports that open the file, or else before its first statement. */
function importEdit(config: ConfigText, { isCommonJs, statement }: Export, specifier: string, semicolon: string): Edit {
  const { statements, text } = config;
  const line = `${isCommonJs ? `const { withLetsExpect } = require(${specifier})` : `import { withLetsExpect } from ${specifier}`}${semicolon}`;
  const isImport = (each: ast.ModuleItem): boolean =>
    each.type === "ImportDeclaration" ||
    /^(?:["']use strict|(?:const|let|var)\s[^=]+=\s*require\()/.test(config.slice(each));
  const firstOther = statements.find((each) => !isImport(each)) ?? statement;
  const lastImport = statements[statements.indexOf(firstOther) - 1];
  if (lastImport) {
    const { end } = config.spanOf(lastImport);
    return insert(end + (/^[ \t]*\/\/.*/.exec(text.slice(end))?.[0].length ?? 0), `\n${line}`);
  }
  // A comment that belongs to the statement stays with it. One that speaks of the file stays on top.
  const { start } = config.spanOf(firstOther);
  const attached =
    /(?:\/\*\*(?:(?!\*\/)[^])*@(?:type|satisfies)\b(?:(?!\*\/)[^])*\*\/|\/\/ eslint-disable-next-line.*)\s*$/.exec(
      text.slice(0, start),
    );
  return insert(attached?.index ?? start, `${line}\n\n`);
}

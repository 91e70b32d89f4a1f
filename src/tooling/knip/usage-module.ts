// In: a spec. Out: TypeScript without JSX that imports, exports and uses what the spec does, which is all that knip asks.
// Imports and exports stay on their lines, so that knip's reports point into the spec.
//
//   import * as shop from "./shop";            import * as shop from "./shop";
//   expect(shop.total()) to equal(0)     ->
//                                              shop.total;
import { literal } from "../../compiler/emit/code-writer";
import type { Facts } from "../../compiler/inspect/facts";
import { inspect } from "../../compiler/inspect/inspect";
import type { ast } from "../../compiler/inspect/swc/parse";
import { parse } from "../../compiler/parse/parse";
import type { Code, Item, SpecFile } from "../../compiler/parse/syntax";
import { everyRange } from "../../compiler/parse/walk";
import { readSource } from "../../project/read-source";
import { Source } from "../../compiler/source";

type FactsOf = (code: Code) => Facts;

export function usageModule(text: string, path: string): string {
  // knip reads every file as UTF-8.
  const source = text.includes("\0") ? readSource(path) : new Source(path, text.replace(/^\uFEFF/, ""));
  const file = parse(source, { recovers: true });
  const { factsOf } = inspect(file, { recovers: true });
  let module = "";
  let at = 0;
  for (const item of file.items) {
    const written = source.slice(item);
    const kept = importOrExport(item, source, factsOf) ?? "";
    const lineBreaks = kept === written ? "" : written.replace(/[^\r\n]/g, "");
    // knip reads the comments too, for `@jest-environment` and `@public`. After a syntax error, a gap may hold anything.
    const gap = source.text.slice(at, item.start);
    module += `${file.diagnostics.length > 0 ? gap.replace(/\S/g, " ") : gap}${kept};${lineBreaks}`;
    at = item.end;
  }
  const loaded = new Set(everyRange(file).flatMap((code) => loadsIn(factsOf(code).node)));
  return [module, ...usesOfImports(file, factsOf), ...loaded].join("\n");
}

function importOrExport(item: Item, source: Source, factsOf: FactsOf): string | undefined {
  const declare = (names: string[]): string => `export declare const ${names.join(", ")}`;
  if (item.kind === "shared") return item.exported ? declare([item.name.text]) : undefined;
  const text = source.slice(item);
  if (item.kind !== "statement" || !(item.link || /^(export|import\s)/.test(text))) return undefined;
  const { node, hasJsx, declarations } = factsOf(item.code);
  if (!node) return undefined;
  if (!hasJsx) return text;
  return /^export\s+default/.test(text) ? "export default 0" : declare(declarations.map(({ name }) => name));
}

const MEMBERS = /(?:\s*\??\.\s*[\p{ID_Start}$_][\p{ID_Continue}$]*)+/uy;

/** knip follows the members of namespaces and enums. Where one is passed on whole, all of its members count. */
function usesOfImports(file: SpecFile, factsOf: FactsOf): Set<string> {
  const ranges = everyRange(file);
  const isImport = (code: Code): boolean => factsOf(code).declarations.some(({ kind }) => kind === "import");
  const imported = new Set(
    ranges.filter(isImport).flatMap((code) => factsOf(code).declarations.map(({ name }) => name)),
  );
  const uses = new Set<string>();
  for (const code of ranges.filter((each) => !isImport(each))) {
    for (const { name, end, meaning } of factsOf(code).references.filter((each) => imported.has(each.name))) {
      MEMBERS.lastIndex = code.start + end;
      const members = MEMBERS.exec(file.source.text)?.[0].replace(/[\s?]/g, "") ?? "";
      if (meaning === "type") uses.add(`0 as ${name}${members};`);
      else uses.add(members ? `${name}${members};` : `Object.values(${name});`);
    }
  }
  return uses;
}

/** Statements that load what the code loads with `import()`, `require` or `jest`. */
function loadsIn(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  const node = value as ast.CallExpression | ast.TsImportType;
  const inner = Object.values(value).flatMap(loadsIn);
  if (node.type === "TsImportType") return [wholeModule(node.argument.value), ...inner];
  if (node.type !== "CallExpression") return inner;
  const [first, , options] = node.arguments;
  if (first?.expression.type !== "StringLiteral") return inner;
  const name = nameOf(node.callee);
  const specifier = first.expression.value;
  if (/^(import|require|jest\.require(Actual|Mock))$/.test(name)) return [wholeModule(specifier), ...inner];
  // A third argument makes the mock virtual: there is no such module.
  const isMock = /^jest\.(mock|doMock|unstable_mockModule)$/.test(name) && !options;
  return isMock ? [`${name}(${literal(specifier)});`, ...inner] : inner;
}

function nameOf(callee: ast.Node): string {
  const node = callee as ast.Import | ast.Identifier | ast.MemberExpression;
  if (node.type === "MemberExpression") return `${nameOf(node.object)}.${nameOf(node.property)}`;
  return node.type === "Import" ? "import" : node.type === "Identifier" ? node.value : "";
}

function wholeModule(specifier: string): string {
  const name = `module_${Buffer.from(specifier).toString("hex")}`;
  return `import * as ${name} from ${literal(specifier)}; Object.values(${name});`;
}

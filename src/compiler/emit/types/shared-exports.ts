// The two ends of what shared-names.ts describes: the spec declares a scope, and the shared file fills it.
import { isSharedFile } from "../../../language/file-kinds";
import { everyRange } from "../../parse/walk";
import { literal } from "../code-writer";
import { blocksToExport, writeSharedExports } from "../module-parts";
import { SCOPE_EXPORT } from "../names";
import { declareBlock } from "./block-names";
import { needsExport, scopeKey, scopeType, TYPE_EXPORT } from "./shared-names";
import type { TypedWriter } from "./typed-writer";

export function declareForeignScopes(w: TypedWriter): void {
  for (const unit of w.plan.units.filter(({ isForeign }) => isForeign)) {
    const module = `typeof import(${w.specifierOf(unit.source)})`;
    const name = w.names.scopeOf(unit);
    // The file has to be loaded even if the spec gets its block through another one.
    if (w.forEditor) w.line(`declare const ${name}: [${scopeType(w.options, unit.source)}, ${module}][0];`);
    else w.line(`declare const ${name}: ${module}.${SCOPE_EXPORT};`);
  }
}

export function writeSharedFileEnd(w: TypedWriter): void {
  const { unit, topLevelNames } = w.plan;
  const { source, file, factsOf } = unit;
  if (!isSharedFile(source.path)) return;
  const members = new Set<string>();
  const exported = new Set<string>();
  const assignable = everyRange(file).flatMap((code) =>
    factsOf(code).declarations.filter(({ kind }) => kind === "var"),
  );
  for (const code of everyRange(file)) {
    for (const reference of factsOf(code).references) {
      const { name, meaning } = reference;
      const isAssignable = assignable.some((each) => each.name === name);
      if (meaning !== "type") members.add(`${isAssignable ? "" : "readonly "}${name}: typeof ${name};`);
      else if (!topLevelNames.has(name)) continue;
      else if (!w.forEditor) exported.add(name);
      // No block can stand in a statement at the top level, so nothing of one is moved.
      else if (file.items.some((item) => item.kind === "statement" && item.code === code)) continue;
      else if (needsExport(reference, code, source)) exported.add(name);
      else members.add(`"type ${name}": ${name};`);
    }
  }
  const scope = `${scopeKey(w.options, source)}: { ${[...members].join(" ")} }`;
  if (w.forEditor) w.line(`declare module ${literal(w.options.specTypes)} { interface Scopes { ${scope} } }`);
  else writeSharedExports(w, w.plan);
  for (const name of exported) {
    const statement = `export type { ${name} as ${TYPE_EXPORT}${name} };`;
    // Organize Imports passes over what stands in braces.
    w.line(w.forEditor ? `{ ${statement} }` : statement);
  }

  w.viewing(unit, { silenced: "all", role: "code" }, () => {
    for (const shared of blocksToExport(w.plan)) declareBlock(w.line("export "), shared);
  });
}

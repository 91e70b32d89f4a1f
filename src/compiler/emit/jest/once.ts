// In: the `once` values of a block. Out: a function that makes each, which the first test that needs it calls.
//
//   once using server = await listen(port);
//
//   const $once2 = $block1.once("server", async () => {
//     const [port] = $once1.values;
//     const server = await listen(port);
//     return [server];
//   }, "using");
import type { Contents, PlannedOnce, Resolved } from "../../analyze/model/plan";
import { literal } from "../code-writer";
import type { Output } from "./output";
import { testsIn } from "./tests-in";
import { namesOf } from "./variables";

export function writeOnce(out: Output, once: PlannedOnce, block: string): void {
  const { w } = out;
  const { definition, pattern, type, value, reads } = once;
  const names = literal(definition.variables.map(({ name }) => name).join(", "));
  w.names.enterOnce(once);
  out.start(pattern, `const ${out.onceOf(definition)} = ${block}.once(${names}, async () => {`).indented(() => {
    for (const other of reads) w.line(`const ${namesOf(out, other)} = ${out.onceOf(other)}.values;`);
    out.start(pattern, "const ").code(pattern);
    if (type) w.write(": ").code(type);
    if (value) w.write(" = ").value(value);
    w.write(";").line(`return ${namesOf(out, definition)};`);
  });
  const keyword = definition.origin === "once" ? "undefined" : literal(definition.origin.slice("once ".length));
  w.line(`}, ${keyword}${out.places.argument(definition.place, pattern.code.start)});`);
}

/** The `#timeout` that covers the block's `once` values, which their disposal gets too. */
export function disposalTimeout(contents: Contents): Resolved | undefined {
  const own = new Set(contents.onces.map(({ definition }) => definition));
  return testsIn(contents).find(({ timeout, variables }) =>
    variables.some(({ definition }) => timeout && own.has(definition) && timeout.place.depth <= definition.place.depth),
  )?.timeout;
}

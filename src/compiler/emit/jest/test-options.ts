import type { Test } from "../../analyze/model/plan";
import { literal } from "../code-writer";
import type { Output } from "./output";

/** What follows a test's body: `, "3:8", { failing: true, strict: true }`. Defaults are left out. */
export function writeTestArguments(out: Output, test: Test, start: number): void {
  const { w, places } = out;
  const { clock, failing, strict } = test;
  const onces = test.variables.flatMap(({ stage, definition }) => (stage === "once" ? out.onceOf(definition) : []));
  const given = [
    failing && "failing: true",
    strict && "strict: true",
    onces.length > 0 && `once: [${onces.join(", ")}]`,
  ];
  const options = given.filter(Boolean);
  const place = places.argument(test.place, start);
  if (options.length === 0 && !clock) return void w.write(place);
  w.write(`${place || ", undefined"}, { ${options.join(", ")}`);
  if (clock) {
    const { mode, paused, now } = clock;
    const at = places.expression(mode.place, mode.item.start);
    w.write(`${options.length > 0 ? ", " : ""}clock: { mode: ${literal(`#${mode.item.name.text}`)}, paused: ${paused}`);
    if (at) w.write(`, place: ${at}`);
    if (now) w.write(", now: ").value(now);
    w.write(" }");
  }
  w.write(" }");
}

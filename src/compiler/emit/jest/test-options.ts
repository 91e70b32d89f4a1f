import type { Test } from "../../analyze/model/plan";
import { type CodeWriter, literal } from "../code-writer";
import type { Places } from "./places";

/** What follows a test's body: `, "3:8", { failing: true, strict: true }`. Defaults are left out. */
export function writeTestArguments(w: CodeWriter, places: Places, test: Test, start: number): void {
  const { clock, failing, strict } = test;
  const options = [failing && "failing: true", strict && "strict: true"].filter(Boolean);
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

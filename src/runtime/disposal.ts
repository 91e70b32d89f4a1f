import { type Location, Misuse } from "../matchers/outcome";
import { show } from "../matchers/print";
import type { CleanUp } from "./stage";

/** What ends the life of a `using` variable. As in JavaScript, `null` and `undefined` need nothing. */
export function disposalOf(name: string, resource: unknown, isAsync: boolean, place?: Location): CleanUp | undefined {
  if (resource === null || resource === undefined) return undefined;
  const methods = resource as Record<symbol, unknown>;
  const dispose = (isAsync && methods[Symbol.asyncDispose]) || methods[Symbol.dispose];
  if (typeof dispose === "function")
    return { name: `the disposal of \`${name}\``, place, run: () => dispose.call(resource) };
  const fix =
    typeof methods[Symbol.asyncDispose] === "function"
      ? "Write `await using`."
      : resource instanceof Promise
        ? "Add `await` before the value."
        : "Use `let`, and an `after` block.";
  throw new Misuse(`${show(resource)} has no \`[Symbol.dispose]\` method. ${fix}`);
}

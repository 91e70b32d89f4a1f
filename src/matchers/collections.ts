import { type AnyAssertion, type Assertion, assertion, factory, type Rule } from "./assertion";
import { isIterable, itemsOf } from "./iteration";
import { asInner, type Inner } from "./options";
import { misuse, onlyMetNothing, type Outcome, worstOf } from "./outcome";
import { show } from "./print";
import { isObject } from "./realm";
import type { Work } from "./work";

const MOST_EXPLAINED = 3;
const MOST_NAMED = 20;

export function quantifying(word: "all" | "any", inner: Inner): Rule {
  return {
    *judge(value): Work<Outcome> {
      if (!isIterable(value)) {
        const hint =
          isObject(value) && Symbol.asyncIterator in value
            ? "Collect it with `for await` first."
            : "For an object, use `Object.values`.";
        return misuse(
          `\`${word}\` needs an array or another iterable, but got ${show(value)}.${isObject(value) ? ` ${hint}` : ""}`,
        );
      }
      const items = itemsOf(value);
      const failures = new Map<number, Outcome>();
      for (let index = 0; index < items.length; index++) {
        const outcome = yield* inner(items[index]);
        if (outcome.status === "pass") continue;
        failures.set(index, word === "any" && onlyMetNothing(outcome) ? { ...outcome, status: "fail" } : outcome);
      }
      const worst = worstOf([...failures.values()]);
      if (word === "any" && items.length === 0)
        return { status: "fail", explain: () => "It is empty, so no item holds." };
      if (worst === "pass" || (word === "any" && worst === "fail" && failures.size < items.length))
        return { status: "pass" };
      return failureAt(
        [...failures].filter(([, { status }]) => word === "all" || status === worst),
        items.length,
        worst,
      );
    },
  };
}

function failureAt(failures: [number, Outcome][], total: number, status: Outcome["status"]): Outcome {
  const positions = failures.slice(0, MOST_NAMED).map(([index]) => `[${index}]`);
  if (failures.length > MOST_NAMED) positions.push("…");
  const children = failures.slice(0, MOST_EXPLAINED).map(([index, outcome]): Outcome => ({
    status: outcome.status,
    label: `[${index}]`,
    children: [outcome],
    isChain: true,
  }));
  return {
    status,
    children,
    metNothing: failures.every(([, outcome]) => onlyMetNothing(outcome)),
    explain: () => `It fails for ${failures.length} of ${total} item${total === 1 ? "" : "s"}: ${positions.join(", ")}`,
  };
}

function quantifier(word: "all" | "any"): (inner: AnyAssertion) => Assertion<Iterable<unknown>> {
  return factory(word, (inner: AnyAssertion) => assertion(quantifying(word, asInner(inner))));
}

/** Holds if the assertion holds of every item of an iterable, and so of an empty one. */
export const all = quantifier("all");

/** Holds if the assertion holds of at least one item of an iterable. */
export const any = quantifier("any");

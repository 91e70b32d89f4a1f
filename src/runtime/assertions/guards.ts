// Wrappers that generated code puts around an expression, where its text alone could not settle what it means.
import { factoryName, ruleOf } from "../../matchers/assertion";
import { Misuse, type Location } from "../../matchers/outcome";
import { type Checks, is } from "../claims";
import { isAddedAssertion } from "./names";

/** A custom assertion such as `schema.accepts`, with its `this`. */
export function method(assertion: unknown, owner: unknown): unknown {
  return typeof assertion === "function" && !ruleOf(assertion) && !factoryName(assertion)
    ? assertion.bind(owner)
    : assertion;
}

/** A subject that is only a name, in a test of what the subject does. */
export function effectOf(subject: unknown): unknown {
  if (typeof subject !== "function") return subject;
  throw new Misuse("The subject is a function that is never called. Write the call itself, as in `expect(act())`.");
}

/** Under `strict`, comes before `name()` where that makes a custom assertion. */
export function withoutArguments(factory: unknown, name: string): void {
  if (typeof factory !== "function" || factory.length === 0 || isOptional(String(factory))) return;
  throw new Misuse(
    `\`${name}\` takes an argument, but got none. Write \`${name}(...)\`, or \`${name}(undefined)\` if it is optional.`,
  );
}

/** Compiled code has lost the `?` of an optional parameter, but such a function asks whether it was given. */
function isOptional(source: string): boolean {
  const parameter = /^[^(=]*\(\s*(\w+)|^(?:async\s+)?(\w+)\s*=>/.exec(source);
  const name = parameter?.[1] ?? parameter?.[2];
  const asks = `(!|typeof |if ?\\()${name}\\b(?![.([])|\\b${name}\\s*(\\?|\\|\\||&&|[!=]==?\\s*(undefined|void 0|null))`;
  return name !== undefined && new RegExp(asks).test(source);
}

/** Under `strict`, the group of `to name { ... }`. The compiler can't know what `expect.extend` has added. */
export function titled(name: string, checks: Checks, place?: Location): Checks {
  if (!isAddedAssertion(name)) return checks;
  const refuse = (): never => {
    throw new Misuse(
      `\`${name}\` is an assertion, but before \`{\` it is only a title and checks nothing. ` +
        `To assert it, write \`to { ${name}, ... }\`. For a title, write \`to "${name.replaceAll("_", " ")}" { ... }\`.`,
    );
  };
  return is(name, refuse, place);
}

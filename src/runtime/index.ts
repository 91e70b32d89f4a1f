// `lets-expect/runtime`: what generated code calls. Files that `lets-expect expand` printed call it too, so it is as
// much a promise as any other export.
import { factoryName, ruleOf } from "../matchers/assertion";
import { Misuse } from "../matchers/outcome";

export * from "../matchers";
export { expectedOption } from "../matchers/equality";
export { not } from "../matchers/negation";
export { panics } from "../matchers/panics";
export { pattern } from "../matchers/patterns";
export { spec } from "./block";
export { aboutPanic, awaiting, change, have, haveAwaited, inside, is, latePart, make, notChange } from "./claims";
export { part, partWith, readingPanic } from "./claims";
export { named } from "./jest-matchers";
export { skips } from "./skip";
export { rowText, rowTitle } from "./row-titles";
export { wholeRow } from "./tables";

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

// Node 20 has these outside the sandbox only, and jest-environment-jsdom does not bring them in.
for (const name of ["dispose", "asyncDispose"]) {
  if (!(name in Symbol)) Object.defineProperty(Symbol, name, { value: Symbol.for(`nodejs.${name}`) });
}

// What generated assertions call. Files that `expand` printed call it too, so nothing may leave this list.
export { expectedOption } from "../../matchers/equality";
export { not } from "../../matchers/negation";
export { panics } from "../../matchers/panics";
export { pattern } from "../../matchers/patterns";
export { aboutPanic, aboutThrow, change, eventually, have, haveAwaited, inside, is, latePart, make } from "../claims";
export { notChange, panicWith, part, partWith, readingPanic } from "../claims";
export { inlineSnapshot } from "../jest-matchers";
export { awaiting, calling, onlyNamed, withMembers } from "../read";
export { effectOf, method, titled, withoutArguments } from "./guards";
export { matcher, named } from "./names";

// `lets-expect/runtime`: what generated code calls. Files that `lets-expect expand` printed call it too, so it is as
// much a promise as any other export.
export * from "../matchers";
export * from "./assertions";
export { spec } from "./block";
export { cases } from "./cases";
export { writesInlineSnapshots } from "./inline-snapshot-state";
export { rowText, rowTitle } from "./row-titles";
export { skips } from "./skip";
export { wholeRow } from "./tables";

// Node 20 has these outside the sandbox only, and jest-environment-jsdom does not bring them in.
for (const name of ["dispose", "asyncDispose"]) {
  if (!(name in Symbol)) Object.defineProperty(Symbol, name, { value: Symbol.for(`nodejs.${name}`) });
}

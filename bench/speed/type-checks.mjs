// `lets-expect check` on the specs, against `tsc` on the same tests written by hand.
import { mkdirSync, mkdtempSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { cartSuite } from "./cart-suite.mjs";
import { compare } from "./compare.mjs";
import { CHECKOUT, CLI, project, timed } from "./contenders.mjs";

function checkedProject(style, typescript) {
  const root = project(cartSuite(style, 40, 100).files);
  mkdirSync(join(root, "node_modules"));
  symlinkSync(join(CHECKOUT, "node_modules", typescript), join(root, "node_modules", "typescript"), "junction");
  return root;
}

/** `typescript` is the name of a development dependency. `check` keeps its cache in the temporary folder. */
export function compareChecks(typescript, rounds) {
  const [specs, byHand] = ["spec", "byHand"].map((style) => checkedProject(style, typescript));
  const tsc = join(CHECKOUT, "node_modules", typescript, "bin", "tsc");
  let cache;
  const runs = {
    "check, first run": () => timed(specs, [CLI, "check"], (cache = mkdtempSync(join(specs, ".cache-")))),
    "check, again": () => timed(specs, [CLI, "check"], cache),
    tsc: () => timed(byHand, [tsc, "--noEmit"]),
  };
  const entrants = Object.entries(runs).map(([name, run]) => ({ name, run, warmUps: 0, rounds }));
  compare(`Type-checking 40 files of 100 tests, ${timed(byHand, [tsc, "--version"]).output.trim()}`, entrants, "tsc");
}

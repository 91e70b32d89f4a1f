// Whether the running test is under `strict`. Each entry point is bundled alone, so the level lives on the sandbox's
// global object.

/** The environment sets it to `true` for a project that has the option. Plain tests follow it. */
export const PROJECT_IS_STRICT = Symbol.for("lets-expect.project-is-strict");
const LEVEL = Symbol.for("lets-expect.level");

const sandbox = globalThis as { [PROJECT_IS_STRICT]?: boolean; [LEVEL]?: { isStrict?: boolean } };
const level = (sandbox[LEVEL] ??= {});

export function isStrict(): boolean {
  return level.isStrict ?? sandbox[PROJECT_IS_STRICT] === true;
}

/** A spec's test sets its own level while it lives, and `undefined` when it ends. */
export function setStrict(isStrict: boolean | undefined): void {
  level.isStrict = isStrict;
}

import { nearestNames } from "../../../language/nearest";
import { badModeArguments, modeSetTwice, unknownMode } from "../../diagnostics/meaning-problems";
import type { Code, Mode } from "../../parse/syntax";
import type { Placed } from "../model/outline";
import type { Resolved, Settings } from "../model/plan";
import type { Reporter } from "../model/reporter";

/** Its arguments by their keys; one without a key has the empty one. */
interface Given {
  mode: Placed<Mode>;
  keys: string;
  text(key: string): string;
  resolve(key: string): Resolved | undefined;
}

interface ModeRule {
  setting: "the clock" | "the time limit" | "the style of titles" | "the level of strictness";
  forms: string;
  /** Undefined if the arguments are wrong. */
  read(given: Given): Partial<Settings> | undefined;
}

const NONE = "()";

const MODES: Record<string, ModeRule> = {
  tokio_test: {
    setting: "the clock",
    forms: "`#tokio_test` or `#tokio_test(start_paused = true)`",
    read({ mode, keys, text }) {
      const paused = keys === NONE ? "false" : keys === "(start_paused=)" ? text("start_paused") : "";
      return paused === "true" || paused === "false" ? { clock: { paused: paused === "true", mode } } : undefined;
    },
  },
  real_timers: {
    setting: "the clock",
    forms: "`#real_timers` alone",
    read: ({ mode, keys }) => (keys === NONE ? { clock: { paused: false, mode } } : undefined),
  },
  fake_timers: {
    setting: "the clock",
    forms: '`#fake_timers` or `#fake_timers(now = "2030-01-01T00:00:00Z")`',
    read: ({ mode, keys, resolve }) =>
      keys === NONE || keys === "(now=)" ? { clock: { paused: true, now: resolve("now"), mode } } : undefined,
  },
  timeout: {
    setting: "the time limit",
    forms: "`#timeout(500)`, with a positive number of milliseconds",
    read: ({ keys, text, resolve }) =>
      keys === "(=)" && !/^(0$|[-"'`])/.test(text("")) ? { timeout: resolve("") } : undefined,
  },
  names: {
    setting: "the style of titles",
    forms: "`#names(identifiers)` or `#names(source)`",
    read({ keys, text }) {
      const style = keys === "(=)" ? text("") : "";
      return style === "identifiers" || style === "source" ? { style } : undefined;
    },
  },
  strict: {
    setting: "the level of strictness",
    forms: "`#strict` or `#strict(false)`",
    read({ keys, text }) {
      const level = keys === NONE ? "true" : keys === "(=)" ? text("") : "";
      return level === "true" || level === "false" ? { strict: level === "true" } : undefined;
    },
  },
};

/** The settings of a block with these modes, inside one with the `outer` settings. */
export function applyModes(
  outer: Settings,
  modes: Placed<Mode>[],
  reporter: Reporter,
  resolveAtLoad: (code: Code, mode: Placed<Mode>) => Resolved,
): Settings {
  let settings = outer;
  const alreadySet = new Set<string>();
  for (const mode of modes) {
    const { item, place } = mode;
    const name = item.name.text;
    const rule = Object.hasOwn(MODES, name) ? MODES[name] : undefined;
    if (!rule) {
      reporter.at(place, item.name, unknownMode(name, Object.keys(MODES), nearestNames(name, Object.keys(MODES))[0]));
      continue;
    }
    const list = item.arguments ?? [];
    const valueOf = (wanted: string): Code | undefined => list.find(({ key }) => (key?.text ?? "") === wanted)?.value;
    const change = rule.read({
      mode,
      keys: `(${list.map(({ key }) => `${key?.text ?? ""}=`).join("")})`,
      text: (key) => place.unit.source.slice(valueOf(key) ?? { start: 0, end: 0 }),
      resolve(key) {
        const code = valueOf(key);
        return code && resolveAtLoad(code, mode);
      },
    });
    if (!change) reporter.at(place, item, badModeArguments(name, rule.forms));
    if (alreadySet.has(rule.setting)) reporter.at(place, item, modeSetTwice(rule.setting));
    alreadySet.add(rule.setting);
    settings = { ...settings, ...change };
  }
  return settings;
}

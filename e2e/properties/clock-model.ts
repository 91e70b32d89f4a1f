// What a program of tasks has to do, worked out with no promise and no timer: a list of deadlines, and generators.

export interface Body {
  /** Its first step is a sleep, if it has any, so that no order depends on how many microtasks a wait takes. */
  steps: Step[];
  throws: boolean;
  /** Of the interval that it makes as it starts. */
  period: number;
}

/** `child` picks one of the tasks that this body has spawned so far. */
export type Step =
  | { kind: "sleep"; ms: number }
  | { kind: "spawn"; body: Body }
  | { kind: "join" | "abort" | "abort at its last word"; child: number }
  | { kind: "join within"; ms: number; child: number }
  | { kind: "run within"; ms: number; body: Body }
  | { kind: "tick" }
  | { kind: "tick within"; ms: number };

export interface Trace {
  /** In order: which step of which body ended, when, and with what. */
  wakes: string[];
  /** When and how each body that started has ended. */
  endings: Record<string, string>;
  /** The bodies whose throw nobody saw. */
  unseen: string[];
}

export const ROOT = "root";

type Outcome = "value" | "panic" | "cancelled";
/** Begins a wait, and gives the function that calls it off. */
type Wait = (wake: (result: string) => void) => () => void;

interface Task {
  name: string;
  steps: Generator<Wait, Outcome, string>;
  hasStarted?: boolean;
  outcome?: Outcome;
  isSeen?: boolean;
  callOff?: () => void;
  onEnd?: () => void;
}

export function expectedTrace(program: Body): Trace {
  const trace: Trace = { wakes: [], endings: {}, unseen: [] };
  const tasks: Task[] = [];
  const ready: (() => void)[] = [];
  let timers: { at: number; isExpiry: boolean; fire(): void }[] = [];
  let now = 0;

  function at(instant: number, fire: () => void, isExpiry = false) {
    const timer = { at: instant, isExpiry, fire };
    timers.push(timer);
    return () => void (timers = timers.filter((other) => other !== timer));
  }

  function end(task: Task, outcome: Outcome) {
    task.outcome = outcome;
    if (task.hasStarted) trace.endings[task.name] = `${outcome} at ${now}`;
    task.onEnd?.();
  }

  function resume(task: Task, result = "") {
    if (task.outcome) return;
    task.hasStarted = true;
    const next = task.steps.next(result);
    if (next.done) end(task, next.value);
    else task.callOff = next.value((result) => ready.push(() => resume(task, result)));
  }

  function abort(task: Task) {
    if (task.outcome) return;
    task.callOff?.();
    end(task, "cancelled");
  }

  function create(name: string, body: Body) {
    tasks.push({ name, steps: run(name, body) });
    return tasks.at(-1)!;
  }

  const ending =
    (task: Task, sees: boolean): Wait =>
    (wake) => {
      task.onEnd = () => ((task.isSeen ||= sees), wake(task.outcome!));
      if (task.outcome) task.onEnd();
      return () => (task.onEnd = undefined);
    };

  const within =
    (ms: number, wait: Wait): Wait =>
    (wake) => {
      let [isOver, clear] = [false, () => {}];
      const giveUp = wait((result) => ((isOver = true), clear(), wake(result)));
      if (!isOver) clear = at(now + ms, () => (giveUp(), wake("elapsed")), true);
      return () => (clear(), giveUp());
    };

  function* run(name: string, body: Body): Task["steps"] {
    const children: Task[] = [];
    let nextTick = now;
    const tick: Wait = (wake) => {
      const take = () => (wake(`tick ${nextTick}`), (nextTick += body.period));
      return nextTick > now ? at(nextTick, take) : (take(), () => {});
    };
    for (const [index, step] of body.steps.entries()) {
      const path = `${name}.${index}`;
      const child = "child" in step ? children[step.child % children.length] : undefined;
      if ("child" in step && !child) continue;
      let result = "";
      switch (step.kind) {
        case "sleep":
          yield (wake) => at(now + step.ms, () => wake(""));
          break;
        case "spawn": {
          const spawned = create(path, step.body);
          children.push(spawned);
          ready.push(() => resume(spawned));
          break;
        }
        case "join":
          result = yield ending(child!, true);
          break;
        case "abort":
          result = child!.outcome && child!.outcome !== "cancelled" ? "finished" : "";
          abort(child!);
          break;
        case "abort at its last word":
          if (name !== ROOT || child!.outcome === "cancelled") continue;
          yield ending(child!, false);
          result = "finished";
          break;
        case "join within":
          result = yield within(step.ms, ending(child!, true));
          break;
        case "run within":
          result = yield within(step.ms, (wake) => {
            const inner = create(path, step.body);
            const leave = ending(inner, true)(wake);
            resume(inner);
            return () => (leave(), abort(inner));
          });
          break;
        case "tick":
          result = yield tick;
          break;
        case "tick within":
          result = yield within(step.ms, tick);
      }
      trace.wakes.push(`${path} at ${now} ${result}`);
    }
    return body.throws ? "panic" : "value";
  }

  const root = create(ROOT, program);
  root.isSeen = true;
  resume(root);
  for (;;) {
    while (ready.length > 0) ready.shift()!();
    // The sort is stable, so timers of one instant keep their order. The work wins a tie with its timeout.
    const first = timers.sort((a, b) => a.at - b.at || Number(a.isExpiry) - Number(b.isExpiry)).shift();
    if (!first) break;
    now = first.at;
    first.fire();
  }
  trace.unseen = tasks.filter((task) => task.outcome === "panic" && !task.isSeen).map((task) => task.name);
  return trace;
}

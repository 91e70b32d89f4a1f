import timers from "node:timers";
import promises from "node:timers/promises";

export type AnyFunction = (...args: never[]) => unknown;

const TARGETS = {
  setTimeout: [timers, "setTimeout"],
  setInterval: [timers, "setInterval"],
  clearTimeout: [timers, "clearTimeout"],
  clearInterval: [timers, "clearInterval"],
  promisedTimeout: [promises, "setTimeout"],
  promisedInterval: [promises, "setInterval"],
  schedulerWait: [promises.scheduler, "wait"],
} as const;

export type ForwardedName = keyof typeof TARGETS;

/** Answers a call, or gives it back with `callReal`. On the stack, the caller is the frame below `entry`. */
export type Receiver = (name: ForwardedName, args: unknown[], callReal: () => unknown, entry: AnyFunction) => unknown;

/** Stand-ins for the functions of `node:timers` and `node:timers/promises`, which do nothing until they get a receiver. */
export class TimerForwarders {
  receiver: Receiver | undefined;
  private undo: (() => void)[] = [];

  install(): void {
    if (this.undo.length > 0) return;
    for (const name of Object.keys(TARGETS) as ForwardedName[]) {
      const [owner, key] = TARGETS[name];
      const real = Reflect.get(owner, key) as AnyFunction;
      Reflect.set(owner, key, forwarder(name, real, new WeakRef(this)));
      this.undo.push(() => Reflect.set(owner, key, real));
    }
  }

  uninstall(): void {
    for (const undo of this.undo.splice(0)) undo();
  }
}

// A module of Node's that loads meanwhile keeps its stand-in for ever, which must not keep the file's sandbox alive.
function forwarder(name: ForwardedName, real: AnyFunction, owner: WeakRef<TimerForwarders>): AnyFunction {
  function apply(target: AnyFunction, self: unknown, args: unknown[]): unknown {
    const callReal = (): unknown => Reflect.apply(target, self, args);
    const receiver = owner.deref()?.receiver;
    return receiver ? receiver(name, args, callReal, apply) : callReal();
  }
  return new Proxy(real, { apply });
}

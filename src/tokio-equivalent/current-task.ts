import { AsyncLocalStorage } from "node:async_hooks";
import { RUNNING_TASKS } from "../language/test-scope";

/** Begins a wait, and may give the function that calls it off. */
export type BeginWait<T> = (resolve: (value: T) => void, reject: (error: unknown) => void) => (() => void) | void;

export interface Waiter {
  readonly isRunning: boolean;
  wait<T>(begin: BeginWait<T>): Promise<T>;
}

interface RunningTasks {
  storage: AsyncLocalStorage<Waiter>;
  count: number;
}

// `jest.resetModules` may load this module again, and a task must be known to every copy.
if (!(RUNNING_TASKS in globalThis)) {
  const shared: RunningTasks = { storage: new AsyncLocalStorage(), count: 0 };
  // A getter, because Jest strips the properties of a global's value when the file ends.
  Object.defineProperty(globalThis, RUNNING_TASKS, { get: () => shared, configurable: true });
}
const running = Reflect.get(globalThis, RUNNING_TASKS) as RunningTasks;

/** Runs `body`, and all that follows from it, as `task`. Call `leaveTask` once that has ended. */
export function enterTask<T>(task: Waiter, body: () => T): T {
  running.count++;
  return running.storage.run(task, body);
}

export function leaveTask(): void {
  // An enabled storage slows every promise of the process, in later files too.
  if (--running.count === 0) running.storage.disable();
}

/** A wait at which the task that makes it, if there is one, can be aborted. */
export function cancellable<T>(begin: BeginWait<T>): Promise<T> {
  const task = running.count > 0 ? running.storage.getStore() : undefined;
  return task?.isRunning ? task.wait(begin) : new Promise(begin);
}

import type { EnvironmentContext, JestEnvironment, JestEnvironmentConfig } from "@jest/environment";
import type { Circus } from "@jest/types";
import { PROJECT_IS_STRICT } from "../language/strict";
import { Host } from "./host";
import { isSwitchedOn } from "./switches";
import { Speedups } from "./speedups/speedups";

/* eslint-disable @typescript-eslint/no-explicit-any -- TypeScript accepts no other constructor for a mixin */
type EnvironmentClass = new (...args: any[]) => JestEnvironment;
type EventHandler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;

/** Gives any Jest environment the clock modes. */
export function withClockModes<Base extends EnvironmentClass>(base: Base): Base {
  if (typeof base !== "function") {
    throw new TypeError("withClockModes() takes a Jest environment's class, such as its module's `default` export.");
  }
  return class LetsExpectEnvironment extends base {
    readonly #host: Host;
    readonly #speedups: Speedups | undefined;
    #handler: EventHandler | undefined;

    constructor(...args: any[]) {
      const [config, context] = args as [JestEnvironmentConfig, EnvironmentContext | undefined];
      const testPath = context?.testPath ?? "";
      const speedups = Speedups.for(config, testPath);
      const isStrict = isSwitchedOn(config, "strict", false);
      const restore = speedups?.plainGlobal.prepare(base);
      try {
        super(...args);
      } finally {
        restore?.();
      }
      this.#speedups = speedups;
      speedups?.start(this);
      if (isStrict) Object.defineProperty(this.global, PROJECT_IS_STRICT, { value: true, configurable: true });
      this.#host = new Host(this, config.projectConfig, testPath);
      this.#listen();
    }

    override async setup(): Promise<void> {
      // A subclass may have made its handler a field, which is set after our constructor has run.
      this.#listen();
      await super.setup();
    }

    override async teardown(): Promise<void> {
      await this.#host.dispose();
      this.#speedups?.end();
      await super.teardown();
    }

    /** Our handler is set on the instance, so that it runs whether or not a subclass's calls `super`. */
    #listen(): void {
      if (this.#handler && this.handleTestEvent === this.#handler) return;
      const inherited = this.handleTestEvent?.bind(this) as EventHandler | undefined;
      this.handleTestEvent = this.#handler = (event: Circus.Event, state: Circus.State) => {
        this.#speedups?.handle(event);
        const handling = this.#host.handle(event, state);
        return handling ? handling.then(() => inherited?.(event, state)) : inherited?.(event, state);
      };
    }
  };
}

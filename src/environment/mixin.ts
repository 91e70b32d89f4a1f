import type { EnvironmentContext, JestEnvironment, JestEnvironmentConfig } from "@jest/environment";
import type { Circus } from "@jest/types";
import { Host } from "./host";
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
    readonly #speedups: Speedups;
    #handler: EventHandler | undefined;

    constructor(...args: any[]) {
      super(...args);
      const [config, context] = args as [JestEnvironmentConfig, EnvironmentContext | undefined];
      this.#host = new Host(this, config.projectConfig, context?.testPath ?? "");
      this.#speedups = new Speedups(this, config, context?.testPath ?? "");
      this.#listen();
    }

    override async setup(): Promise<void> {
      // A subclass may have made its handler a field, which is set after our constructor has run.
      this.#listen();
      await super.setup();
    }

    override async teardown(): Promise<void> {
      await this.#host.dispose();
      this.#speedups.end();
      await super.teardown();
    }

    /** Our handler is set on the instance, so that it runs whether or not a subclass's calls `super`. */
    #listen(): void {
      if (this.#handler && this.handleTestEvent === this.#handler) return;
      const inherited = this.handleTestEvent?.bind(this) as EventHandler | undefined;
      this.handleTestEvent = this.#handler = (event: Circus.Event, state: Circus.State) => {
        if (event.name === "run_start") this.#speedups.startTests();
        const handling = this.#host.handle(event);
        return handling ? handling.then(() => inherited?.(event, state)) : inherited?.(event, state);
      };
    }
  };
}

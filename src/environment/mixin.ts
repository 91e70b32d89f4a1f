import type { EnvironmentContext, JestEnvironment, JestEnvironmentConfig } from "@jest/environment";
import type { Circus } from "@jest/types";
import { Host } from "./host";

/* eslint-disable @typescript-eslint/no-explicit-any -- TypeScript accepts no other constructor for a mixin */
type EnvironmentClass = new (...args: any[]) => JestEnvironment;
type EventHandler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;

/** Gives any Jest environment the clock modes. */
export function withLetsExpect<Base extends EnvironmentClass>(base: Base): Base {
  if (typeof base !== "function") {
    throw new TypeError("withLetsExpect() takes a Jest environment's class, such as its module's `default` export.");
  }
  return class LetsExpectEnvironment extends base {
    readonly #host: Host;

    constructor(...args: any[]) {
      super(...args);
      const [config, context] = args as [JestEnvironmentConfig, EnvironmentContext | undefined];
      const host = (this.#host = new Host(this, config.projectConfig, context?.testPath ?? ""));
      // Set on the instance, so that it runs whether or not a subclass's handler calls `super`.
      const inherited = this.handleTestEvent?.bind(this) as EventHandler | undefined;
      this.handleTestEvent = (event: Circus.Event, state: Circus.State) => {
        const handling = host.handle(event);
        return handling ? handling.then(() => inherited?.(event, state)) : inherited?.(event, state);
      };
    }

    override async teardown(): Promise<void> {
      await this.#host.dispose();
      await super.teardown();
    }
  };
}

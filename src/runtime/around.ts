// An `around` block. Its first half runs on the way into the test, and its second half is one of the test's clean-ups.
// So whatever ends the test, even a timeout or a deadlock, also lets the hook go on.
import type { Location } from "../matchers/outcome";
import type { Report } from "./report";
import { type CleanUp, threw } from "./stage";

export type AroundHook = (run: () => Promise<void>) => unknown;

export interface WrappedTest {
  readonly report: Report;
  readonly isOver: boolean;
  /** The hook has called `run`, and `rest` takes it to its end. */
  enterAround(rest: CleanUp): void;
}

export const AROUND = "an `around` block";

/** Settles as `inner` does, or when the hook has ended without starting it. */
export function runAround(
  test: WrappedTest,
  hook: AroundHook,
  inner: () => unknown,
  place?: Location,
): Promise<unknown> {
  const { report } = test;
  const refuse = (text: string): void => report.addMessage(text, { place, isMisuse: true });
  let state: "before run" | "in run" | "after run" | "ended" = "before run";

  return new Promise((resolve) => {
    let release: () => void;
    const released = new Promise<void>((settle) => (release = settle));

    const finish = (): Promise<void> => {
      if (state === "in run") state = "after run";
      release();
      return ended;
    };

    const run = (): Promise<void> => {
      if (state !== "before run") {
        if (state !== "ended") refuse("An `around` block called `run` twice. To repeat a test, use `jest.retryTimes`.");
      } else if (test.isOver) void finish();
      else {
        state = "in run";
        test.enterAround({ name: `the end of ${AROUND}`, place, run: finish });
        resolve((async () => inner())());
      }
      return released;
    };

    const ended = (async (): Promise<void> => {
      let hasThrown = false;
      try {
        await hook(run);
      } catch (error) {
        hasThrown = true;
        report.addBreakage(threw({ name: AROUND }), error, { place, isMisuse: state !== "after run" });
      }
      if (state === "in run" && !hasThrown)
        refuse(
          "An `around` block ended before its test did. Write `await run()`, or await the call that `run` is given to.",
        );
      if (state === "before run") {
        if (!hasThrown && !test.isOver)
          refuse("An `around` block ended without calling `run`, so the test never ran. Write `await run()` in it.");
        release!();
        resolve(undefined);
      }
      state = "ended";
    })();
  });
}

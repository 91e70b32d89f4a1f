// React warns of any update outside `act` while this global is set. Testing Library's `waitFor` clears it too.
const sandbox = globalThis as { IS_REACT_ACT_ENVIRONMENT?: unknown };

let waits = 0;

/** Lets React render by itself. Gives the function that ends this, or nothing if React expects no `act`. */
export function leaveActEnvironment(): (() => void) | undefined {
  if (waits === 0 && !sandbox.IS_REACT_ACT_ENVIRONMENT) return undefined;
  waits += 1;
  sandbox.IS_REACT_ACT_ENVIRONMENT = false;
  return () => {
    if (--waits === 0) sandbox.IS_REACT_ACT_ENVIRONMENT = true;
  };
}

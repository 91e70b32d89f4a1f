import { dropOwnFrames } from "../../language/place";

/** For an error of Jest's that passes through a speedup. Its stack should read as if the speedup were not there. */
export function hideOwnFrames(error: unknown): void {
  dropOwnFrames(error);
  const { stack, message } = Object(error) as Partial<Error>;
  if (typeof stack !== "string" || !message) return;
  // Reading the stack has fixed its text, and Jest may yet add the chain of `require`s to the message.
  Reflect.defineProperty(error as Error, "stack", {
    configurable: true,
    get(this: Error) {
      return stack.replace(message, () => this.message);
    },
    set(this: Error, value: unknown) {
      Object.defineProperty(this, "stack", { value, configurable: true, writable: true });
    },
  });
}

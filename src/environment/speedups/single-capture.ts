// For each `describe`, `test` and hook, jest-circus makes an ErrorWithStack, which captures the stack twice: as any error
// does, and again without Jest's own frames. The second capture replaces the first, so here the first takes no frames.

/** `sample` is one such error. Its class belongs to the test file's sandbox, as does `SandboxError`. */
export function captureStacksOnce(sample: Error, SandboxError: ErrorConstructor): void {
  const ErrorWithStack = sample.constructor;
  const capturesAgain =
    ErrorWithStack.name === "ErrorWithStack" && String(ErrorWithStack).includes("captureStackTrace(this");
  if (!capturesAgain || Object.getPrototypeOf(ErrorWithStack) !== SandboxError) return;
  const construct = (base: ErrorConstructor, args: unknown[], subclass: NewableFunction): Error => {
    const limit = base.stackTraceLimit;
    // A test may have frozen `Error`, or taken the means of the second capture away.
    if (!base.captureStackTrace || !Reflect.set(base, "stackTraceLimit", 0))
      return Reflect.construct(base, args, subclass);
    try {
      return Reflect.construct(base, args, subclass);
    } finally {
      base.stackTraceLimit = limit;
    }
  };
  Object.setPrototypeOf(ErrorWithStack, new Proxy(SandboxError, { construct }));
}

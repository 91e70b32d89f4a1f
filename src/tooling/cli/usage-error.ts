/** The command was called wrongly, or can't work here. Its message says how to mend that. */
export class UsageError extends Error {}

/** A fault in one of the user's files. It has no stack, since ours would tell the user nothing. */
export class FileError extends Error {
  /** `place` is a path, or `path:line:column`. */
  constructor(place: string, problem: string) {
    super(`${place}: ${problem}`);
    this.stack = "";
  }
}

import { Script, type ScriptOptions } from "node:vm";
import type { CodeStore } from "./code-store";

/** Below this many characters, V8 compiles a module faster than its file is read and checked. */
const WORTH_STORING = 4000;

/** A script whose compiled code comes from the store, if it is there. */
export class StoredScript {
  readonly script: Script;
  private unsavedIn: CodeStore | undefined;

  /** Throws the script's SyntaxError. */
  constructor(
    private readonly text: string,
    private readonly options: ScriptOptions & { filename: string },
    store: CodeStore | undefined,
  ) {
    if (text.length < WORTH_STORING) store = undefined;
    const cachedData = store?.read(options.filename, text);
    this.script = new Script(text, { ...options, cachedData });
    if (!cachedData || this.script.cachedDataRejected) this.unsavedIn = store;
  }

  /** Call it after the script has run: V8 compiles each function only at its first call. */
  save(): void {
    this.unsavedIn?.write(this.options.filename, this.text, this.script.createCachedData());
    this.unsavedIn = undefined;
  }
}

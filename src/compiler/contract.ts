// What the pure compiler asks of those who call it. It reads no file and no setting itself.
import type { Source } from "./source";

/** Reads the `*.shared.lets` file that an import names. Undefined if it names anything else, or nothing. */
export type ReadShared = (specifier: string, importer: string) => Source | undefined;

export interface CompileOptions {
  /** The title style where no `#names` mode says otherwise. */
  names: "source" | "identifiers";
  /** The level where no `#strict` mode says otherwise. */
  strict?: boolean;
  readShared: ReadShared;
}

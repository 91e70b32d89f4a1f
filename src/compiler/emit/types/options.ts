import type { ReadShared } from "../../contract";
import type { Source } from "../../source";

export interface TypedOptions {
  readShared: ReadShared;
  /** The specifier of the module that holds the types of `$lets`. */
  specTypes: string;
  /** The specifier under which the checker finds a shared file. */
  specifierOf(shared: Source): string;
  /** The checker also finds a shared file by the specifier that the user wrote, so imports can stay as they are. */
  findsShared?(specifier: string): boolean;
  /** The specifier of @jest/globals, unless the project has a global `expect`, as from @types/jest. */
  jestTypes: string | undefined;
  /** Refuses what `strict` refuses at compile time, where no `#strict` mode says otherwise. */
  strict?: boolean;
  /** Adds what serves only hovers, completions and renames. */
  forEditor: boolean;
  /** For an editor whose completions can't be filtered: the module has no names of its own for it to offer. */
  borrowsNames?: boolean;
}

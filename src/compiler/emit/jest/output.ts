import type { Definition } from "../../analyze/model/outline";
import type { Resolved } from "../../analyze/model/plan";
import type { CodeWriter } from "../code-writer";
import type { Places } from "./places";

/** The module that is being written, and the names that its parts have to agree on. */
export class Output {
  /** What a test's body calls the runtime's `Run`. */
  readonly run: string;
  private readonly rows = new Map<Definition, string>();
  private readonly onces = new Map<Definition, string>();

  constructor(
    readonly w: CodeWriter,
    readonly places: Places,
  ) {
    this.run = w.names.own("t");
  }

  /** The name of the function that makes a table's current row. */
  rowOf(table: Definition): string {
    return this.numbered(this.rows, "row", table);
  }

  /** The name of the runtime's `Once` for a definition. */
  onceOf(definition: Definition): string {
    return this.numbered(this.onces, "once", definition);
  }

  /** Starts a line with text that stands for the user's code. */
  start({ place, code }: Resolved, text: string): CodeWriter {
    return this.w.line().standFor(text, place.unit.source, code);
  }

  private numbered(names: Map<Definition, string>, word: string, definition: Definition): string {
    const name = names.get(definition) ?? this.w.names.own(`${word}${names.size + 1}`);
    names.set(definition, name);
    return name;
  }
}

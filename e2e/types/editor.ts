import { join, relative } from "node:path";
import type { Project } from "../support/project";

/** Both count from 0. */
export interface Position {
  line: number;
  character: number;
}
export interface Range {
  start: Position;
  end: Position;
}
export interface TextEdit {
  range: Range;
  newText: string;
}
export interface Location {
  path: string;
  range: Range;
}

/** What a user does in an editor, over one of TypeScript's real servers. `‸` in a text marks the cursor. */
export abstract class Editor {
  /** The file that was typed in last. */
  protected path = "";
  protected cursor: Position = { line: 0, character: 0 };
  private readonly unsaved = new Map<string, string>();

  constructor(readonly project: Project) {}

  abstract start(): Promise<void>;
  abstract stop(): Promise<void>;
  /** `before` is absent if the file was not open. */
  protected abstract sync(text: string, before: string | undefined): Promise<void>;

  abstract errors(): Promise<{ range: Range; message: string }[]>;
  abstract hover(): Promise<string | undefined>;
  abstract signature(): Promise<string | undefined>;
  abstract completions(): Promise<string[]>;
  /** The edits that come with a completion. */
  abstract importFor(label: string): Promise<TextEdit[]>;
  abstract definitions(): Promise<Location[]>;
  abstract references(): Promise<Location[]>;
  /** The edits, by the path of their file. */
  abstract rename(newName: string): Promise<Record<string, TextEdit[]>>;
  abstract moveFile(from: string, to: string): Promise<Record<string, TextEdit[]>>;
  abstract organizeImports(): Promise<TextEdit[]>;
  /** The ranges that get a semantic colour. */
  abstract coloured(): Promise<Range[]>;

  /** Opens a file with this text, which is not saved. */
  async type(marked: string, name = "spec.lets"): Promise<this> {
    const text = marked.replace("‸", "");
    const before = this.unsaved.get(name);
    this.path = this.pathOf(name);
    this.cursor = endOf(marked.split("‸")[0]);
    this.unsaved.set(name, text);
    await this.sync(text, before);
    return this;
  }

  /** Turns to a file that is open, and changes nothing. */
  show(name: string): this {
    this.path = this.pathOf(name);
    return this;
  }

  pathOf(name: string): string {
    return join(this.project.root, name).replaceAll("\\", "/");
  }

  nameOf(path: string): string {
    return relative(this.project.root, path).replaceAll("\\", "/");
  }

  textOf(path = this.path): string {
    return this.unsaved.get(this.nameOf(path)) ?? this.project.read(this.nameOf(path));
  }

  slice({ start, end }: Range): string {
    return this.textOf().slice(offsetOf(this.textOf(), start), offsetOf(this.textOf(), end));
  }

  edited(edits: TextEdit[], path = this.path): string {
    const original = this.textOf(path);
    const at = (position: Position) => offsetOf(original, position);
    const lastFirst = edits.toReversed().sort((a, b) => at(b.range.start) - at(a.range.start));
    return lastFirst.reduce(
      (text, { range, newText }) => text.slice(0, at(range.start)) + newText + text.slice(at(range.end)),
      original,
    );
  }

  /** The new text of each file, by its name. */
  allEdited(files: Record<string, TextEdit[]>): Record<string, string> {
    return Object.fromEntries(
      Object.entries(files).map(([path, edits]) => [this.nameOf(path), this.edited(edits, path)]),
    );
  }

  places(locations: Location[]): string[] {
    const place = ({ path, range: { start } }: Location) =>
      `${this.nameOf(path)}:${start.line + 1}:${start.character + 1}`;
    return locations.map(place).sort();
  }
}

export function endOf(text: string): Position {
  const lines = text.split("\n");
  return { line: lines.length - 1, character: lines[lines.length - 1].length };
}

const offsetOf = (text: string, { line, character }: Position) =>
  text
    .split("\n")
    .slice(0, line)
    .reduce((sum, each) => sum + each.length + 1, character);

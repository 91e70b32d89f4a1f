import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Line } from "./cart";

/** Keeps each shopper's lines between visits. */
export interface Store {
  save(shopper: string, lines: Line[]): Promise<void>;
  load(shopper: string): Promise<Line[] | undefined>;
}

export class MemoryStore implements Store {
  private readonly saved = new Map<string, Line[]>();

  async save(shopper: string, lines: Line[]): Promise<void> {
    this.saved.set(shopper, structuredClone(lines));
  }

  async load(shopper: string): Promise<Line[] | undefined> {
    return this.saved.get(shopper);
  }
}

export class FileStore implements Store {
  constructor(private readonly folder: string) {}

  save(shopper: string, lines: Line[]): Promise<void> {
    return writeFile(this.pathOf(shopper), JSON.stringify(lines));
  }

  async load(shopper: string): Promise<Line[] | undefined> {
    const path = this.pathOf(shopper);
    return existsSync(path) ? JSON.parse(await readFile(path, "utf8")) : undefined;
  }

  private pathOf(shopper: string): string {
    return join(this.folder, `${encodeURIComponent(shopper)}.json`);
  }
}

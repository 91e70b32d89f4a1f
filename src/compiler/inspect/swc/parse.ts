import { type Module, parseSync } from "@swc/core";

export type * as ast from "@swc/core";

export interface Parsed {
  module: Module;
  /** The offset in the text of a position in the tree. */
  offsetOf(position: number): number;
}

/** `text` has to start with a token. Throws SWC's own error. */
export function parseTypeScript(text: string, tsx: boolean): Parsed {
  const module = parseSync(text, { syntax: "typescript", tsx, decorators: true, target: "esnext" });
  // SWC counts UTF-8 bytes, and some versions keep counting from one call to the next.
  const base = module.span.start;
  const bytes = Buffer.byteLength(text);
  if (bytes === text.length) return { module, offsetOf: (position) => position - base };

  const offsets = new Uint32Array(bytes + 1);
  let byte = 0;
  for (let offset = 0; offset < text.length;) {
    const point = text.codePointAt(offset) ?? 0;
    byte += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    offsets[byte] = offset += point < 0x10000 ? 1 : 2;
  }
  return { module, offsetOf: (position) => offsets[position - base] ?? text.length };
}

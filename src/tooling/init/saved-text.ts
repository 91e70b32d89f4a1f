// A file's text, and the way back to its bytes. Whatever an edit does not touch is saved as it was.

export interface SavedText {
  /** Without a byte-order mark, and with the file's own line ends. */
  text: string;
  encode(text: string): Buffer;
}

export function decode(bytes: Buffer): SavedText {
  const mark = /^(?:efbbbf|fffe|feff)/.exec(bytes.subarray(0, 3).toString("hex"))?.[0] ?? "";
  const body = bytes.subarray(mark.length / 2);
  const inFileOrder = (buffer: Buffer): Buffer =>
    mark === "feff" && buffer.length % 2 === 0 ? Buffer.from(buffer).swap16() : buffer;
  // Latin-1 gives every byte back, so a file in any legacy encoding can take our ASCII.
  const isUtf8 = Buffer.from(body.toString("utf8")).equals(body);
  const encoding = mark.length === 4 ? "utf16le" : isUtf8 ? "utf8" : "latin1";
  return {
    text: inFileOrder(body).toString(encoding),
    encode: (text) => Buffer.concat([Buffer.from(mark, "hex"), inFileOrder(Buffer.from(text, encoding))]),
  };
}

export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";

import { readFileSync } from "node:fs";
import { Source } from "../compiler/source";
import { FileError } from "./file-error";

/** Reads a file as an editor shows it: decoded, without a byte-order mark, and with LF line ends. */
export function readSource(path: string): Source {
  return decodeSource(path, readFileSync(path));
}

function decodeSource(path: string, bytes: Buffer): Source {
  const encoding = encodingOf(path, bytes);
  try {
    return cleanSource(path, new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    const { line, column } = endOf(cleanSource(path, validStart(bytes, encoding)));
    const guess = encoding === "UTF-8" ? " It may be in a legacy encoding, such as Windows-1252." : "";
    const message = `The file is not valid ${encoding} at this place.${guess} Save it as UTF-8.`;
    throw new FileError(`${path}:${line}:${column}`, message);
  }
}

export function cleanSource(path: string, text: string): Source {
  return new Source(path, text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"));
}

function encodingOf(path: string, bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString("hex");
  const refuse = (encoding: string): never => {
    throw new FileError(`${path}:1:1`, `The file seems to be in ${encoding}. Save it as UTF-8.`);
  };
  if (start === "fffe0000" || start === "0000feff") refuse("UTF-32");
  if (start.startsWith("fffe")) return "UTF-16LE";
  if (start.startsWith("feff")) return "UTF-16BE";
  if (bytes[0] === 0 || bytes[1] === 0) refuse("UTF-16 or UTF-32 without a byte-order mark");
  return "UTF-8";
}

/** The text before the first byte that does not decode. */
function validStart(bytes: Buffer, encoding: string): string {
  const decode = (length: number): string =>
    new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, length), { stream: true });
  let valid = 0;
  for (let step = 2 ** Math.floor(Math.log2(bytes.length)); step >= 1; step /= 2) {
    try {
      decode(valid + step);
      valid += step;
    } catch {
      // The bad byte lies within this step.
    }
  }
  return decode(valid);
}

function endOf(source: Source): { line: number; column: number } {
  return source.position(source.text.length);
}

import { FileError } from "../project/file-error";
import { isLetsFile } from "../language/file-kinds";
import { cleanSource, readSource } from "../project/read-source";
import type { Source } from "../compiler/source";

export interface SavedFile {
  source: Source;
  /** For an ordinary file with bytes that are not text, which Node lets pass. They are harmless in a comment. */
  badBytes?: FileError;
}

/** Jest reads every file as UTF-8. Where that left marks, the bytes are read again. */
export function savedFile(path: string, jestText: string): SavedFile {
  if (!/[\0\uFFFD]/.test(jestText)) return { source: withReadablePragma(cleanSource(path, jestText), jestText) };
  let source: Source;
  try {
    source = readSource(path);
  } catch (error) {
    if (!(error instanceof FileError) || isLetsFile(path) || jestText.includes("\0")) throw error;
    return { source: cleanSource(path, jestText), badBytes: error };
  }
  return { source: withReadablePragma(source, jestText) };
}

/** Jest picks the environment from its own reading of the file, and would silently pick the wrong one. */
function withReadablePragma(source: Source, jestText: string): Source {
  const pragma = /^\s*\/\*(?:(?!\*\/)[^])*@jest-environment/;
  const isUnreadable = !pragma.test(jestText) || /^\s*\/\*(?:(?!\*\/)[^])*\r(?!\n)/.test(jestText);
  if (!pragma.test(source.text) || !isUnreadable) return source;
  const problem = "Jest can't read @jest-environment from a file in UTF-16 or with CR line ends.";
  throw new FileError(`${source.path}:1:1`, `${problem} Save it as UTF-8, with LF or CRLF.`);
}

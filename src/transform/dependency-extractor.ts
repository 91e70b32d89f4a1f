// What Jest's `dependencyExtractor` setting names. Jest finds no imports in a UTF-16 file, so watch mode would skip it.
import { readSource } from "../project/read-source";

export function extract(code: string, path: string, defaultExtract: (code: string) => Set<string>): Set<string> {
  try {
    return defaultExtract(code.startsWith("\uFFFD\uFFFD") ? readSource(path).text : code);
  } catch {
    return defaultExtract(code); // The transformer reports the file if a test loads it.
  }
}

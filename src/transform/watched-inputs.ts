// Under `--watch --runInBand` one process lives through every run, and Jest keeps compiled files in memory by their own
// modification time alone. It would miss an edited shared file or tsconfig. That memory is kept for each distinct
// configuration, so our transformer's part of the configuration gets a property that changes with those files.
import { fileVersion } from "../project/config-files";

const isWatching = process.argv.some((argument) => /^--watch(All|-all)?(=true)?$/.test(argument));
const versions = new Map<string, string | undefined>();
let edits = 0;

export function watchInputs(files: string[], transformerConfig: object): void {
  if (!isWatching) return;
  for (const file of files) if (!versions.has(file)) versions.set(file, fileVersion(file));
  if (!("edits" in transformerConfig))
    Reflect.defineProperty(transformerConfig, "edits", { enumerable: true, get: countEdits });
}

function countEdits(): number | undefined {
  for (const [file, version] of versions) {
    const current = fileVersion(file);
    if (current !== version) edits += 1;
    versions.set(file, current);
  }
  // Other transformers hash the whole configuration. An undefined property leaves their caches valid.
  return edits || undefined;
}

// Finds settings files, and notices when they change under a long-lived process such as `jest --watch`.
import { statSync } from "node:fs";
import { dirname, join } from "node:path";

export function isFile(path: string): boolean {
  return fileVersion(path) !== undefined;
}

/** Differs after each edit. Undefined if there is no such file. */
export function fileVersion(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.mtimeMs} ${stats.size}` : undefined;
  } catch {
    return undefined; // A part of the path is a file, or can't be read.
  }
}

/** Remembers results while the current synchronous run lasts, which is how long Jest takes to load a module graph. */
export function cachedWhileLoading<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    if (known.has(key)) return known.get(key) as Value;
    const value = compute(key);
    if (known.size === 0) void Promise.resolve().then(() => known.clear());
    known.set(key, value);
    return value;
  };
}

/** Makes a search for the first of `names` in a folder, or else in the folders above it. */
export function upwardSearch(names: string[]): (folder: string) => string | undefined {
  const find = cachedWhileLoading((folder): string | undefined => {
    const here = names.map((name) => join(folder, name)).find(isFile);
    return here ?? (dirname(folder) === folder ? undefined : find(dirname(folder)));
  });
  // An installed package's settings were for its own build, and often extend files that are not installed.
  return (folder) => find(folder.replace(/(?<=[\\/])node_modules([\\/].*)?$/, ""));
}

export interface Loaded<Value> {
  value: Value;
  /** Every file that the value was read from. */
  files: string[];
}

/** Remembers what `load` gave for a path until one of the files that it read changes. */
export function cachedUntilEdited<Value>(load: (path: string) => Loaded<Value>): (path: string) => Loaded<Value> {
  const known = new Map<string, { loaded: Loaded<Value>; versions: string }>();
  const versionsOf = (loaded: Loaded<Value>): string => loaded.files.map(fileVersion).join();
  return cachedWhileLoading((path) => {
    const entry = known.get(path);
    if (entry && entry.versions === versionsOf(entry.loaded)) return entry.loaded;
    const loaded = load(path);
    known.set(path, { loaded, versions: versionsOf(loaded) });
    return loaded;
  });
}

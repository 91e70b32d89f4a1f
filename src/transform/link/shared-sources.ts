import type { ReadShared } from "../contract";
import { parse } from "../parse/parse";
import type { Item, SpecFile } from "../parse/syntax";
import type { Source } from "../source";
import { Library } from "./library";

/** Every shared file whose text can decide what `source` compiles to. */
export function sharedSources(source: Source, readShared: ReadShared): Source[] {
  if (!/\b(?:include|behave_like)\b/.test(source.text)) return [];
  const library = new Library(readShared);
  const lookUpUses = (file: SpecFile): void => {
    for (const name of new Set(usedNames(file.items))) library.imported(file, name);
  };
  lookUpUses(parse(source));
  // A Map's iterator also visits what is added on the way.
  for (const file of library.files.values()) lookUpUses(file);
  return [...library.files.values()].map((file) => file.source);
}

function usedNames(items: Item[]): string[] {
  return items.flatMap((item) => {
    if (item.kind === "include" || item.kind === "behave_like") return [item.name.text];
    return "body" in item && "items" in item.body ? usedNames(item.body.items) : [];
  });
}

// An iterator can be read only once, yet every assertion has to see all of it.
import { Misuse } from "./outcome";
import { isObject } from "./realm";

const MOST_ITEMS = 5_000_000;

interface Recording {
  items: unknown[];
  isComplete: boolean;
}

const recordings = new WeakMap<object, Recording>();

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "string" || (isObject(value) && typeof value[Symbol.iterator] === "function");
}

function* replay(iterator: Iterator<unknown>): Generator<unknown, void> {
  const recording = recordings.get(iterator) ?? { items: [], isComplete: false };
  recordings.set(iterator, recording);
  for (let index = 0; ; index++) {
    if (index === recording.items.length) {
      const step = recording.isComplete ? undefined : iterator.next();
      recording.isComplete = !step || step.done === true;
      if (recording.isComplete) return;
      recording.items.push(step?.value);
    }
    yield recording.items[index];
  }
}

export function itemsOf(iterable: Iterable<unknown>, most = MOST_ITEMS): readonly unknown[] {
  if (Array.isArray(iterable)) return iterable;
  const items: unknown[] = [];
  for (const item of replay(iterable[Symbol.iterator]())) {
    if (items.push(item) > most)
      throw new Misuse(`It has more than ${most.toLocaleString("en-US")} items. Is it endless?`);
  }
  return items;
}

/** What `keys()`, `values()` and `entries()` give: a view of the collection as it will be when it is read. */
export function isNativeIterator(value: object): value is Iterable<unknown> {
  return /^(Array|Map|Set) Iterator$/.test(String(Reflect.get(value, Symbol.toStringTag)));
}

/** For a generator or another of JavaScript's own iterators, a stand-in that starts over. Any other value as it is. */
export function rewound(value: unknown): unknown {
  if (!isObject(value) || !(Symbol.toStringTag in value) || typeof value.next !== "function") return value;
  if (!/^Generator$|Iterator/.test(String(value[Symbol.toStringTag])) || !isIterable(value)) return value;
  const items = replay(value as unknown as Iterator<unknown>);
  return Object.create(value, { next: { value: () => items.next() }, return: { value: () => items.return() } });
}

/** Until an assertion has read an iterator, the user's own calls of `next` have to advance it. */
export function rewoundIfRead(value: unknown): unknown {
  return isObject(value) && recordings.get(value)?.items.length ? rewound(value) : value;
}

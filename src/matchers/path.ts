// Follows the member path of a `have`, and knows where it broke off.
import { types } from "node:util";
import { nearestNames } from "../language/nearest";
import { isStrict } from "../language/strict";
import { needsAwait } from "./assertion";
import { Misuse } from "./outcome";
import { received, show } from "./print";
import { isThenable } from "./work";

/** `have(user.names[0].trim())` compiles to `get("user").get("names").get(0).get("trim").call()`. */
export class Path {
  /** Set once a property was not there: the owner that lacks it, and whether the path went on from it. */
  absent?: { owner: unknown; key: PropertyKey; isLast: boolean };
  /** The path ends in a property, and not in a call. */
  isNamed = false;
  private owner: unknown;
  private isCutShort = false;

  constructor(public value: unknown) {}

  /** `?.` */
  optional(): this {
    this.isCutShort ||= (this.value === null || this.value === undefined) && this.absent?.isLast !== false;
    if (this.isCutShort) this.value = undefined;
    return this;
  }

  get(key: PropertyKey): this {
    if (this.hasEnded()) return this;
    const owner = this.value;
    if (types.isPromise(owner)) throw new Misuse(needsAwait(owner, `The owner of ${show(key)}`));
    const hasNone = owner === null || owner === undefined;
    this.owner = owner;
    this.value = hasNone ? undefined : (owner as Record<PropertyKey, unknown>)[key];
    this.isNamed = true;
    if (this.value !== undefined || key in Object(owner)) return this;
    this.absent = { owner, key, isLast: !hasNone };
    if (isThenable(owner) && isStrict()) throw new Misuse(explainAbsence(this.absent));
    return this;
  }

  call(...values: unknown[]): this {
    if (this.hasEnded()) return this;
    if (typeof this.value !== "function")
      throw new Misuse(`${show(this.value)} is not a function: leave out the parentheses.`);
    this.value = Reflect.apply(this.value, this.owner, values);
    this.owner = undefined;
    this.isNamed = false;
    return this;
  }

  private hasEnded(): boolean {
    if (this.absent && !this.isCutShort) this.absent.isLast = false;
    return this.isCutShort || this.absent !== undefined;
  }
}

export function explainAbsence({ owner, key }: NonNullable<Path["absent"]>): string {
  if (isThenable(owner))
    return `The value has no ${show(key)}, but it has a \`then\`. A thenable is never awaited for you: add \`await\`.`;
  const known: string[] = [];
  for (let each = Object(owner) as object | null; each && known.length < 1000; each = Object.getPrototypeOf(each)) {
    known.push(...Object.getOwnPropertyNames(each).slice(0, 1000));
  }
  const [meant] = typeof key === "string" ? nearestNames(key, known) : [];
  return `There is no property ${show(key)} in ${received(owner)}${meant ? `\nDid you mean \`${meant}\`?` : ""}`;
}

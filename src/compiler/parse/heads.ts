// The parentheses of `expect` and `when`, which Jest and jest-when also put after those words.
import type { Cursor } from "./cursor";
import type { Binding, Expect } from "./syntax";
import { continuesExpression, skimArguments } from "./typescript/expressions";
import { eatMut, parseBinding, parseValue } from "./values";
import { startsBody } from "./words";

/** Reads `expect(value)`. Gives undefined, without moving, for a call of Jest's that has some other shape. */
export function parseSubject(c: Cursor): Pick<Expect, "mut" | "subject"> | undefined {
  const read = (): Pick<Expect, "mut" | "subject"> => {
    c.next();
    return c.bracketed("(", () => {
      const inside = { mut: eatMut(c), subject: parseValue(c) };
      c.eat(",");
      return inside;
    });
  };
  return c.attempt(read) ?? (isCall(c, continuesExpression) ? undefined : read());
}

/** Reads `when(bindings)`. Gives undefined, without moving, for a call of the user's own `when`. */
export function parseWhenBindings(c: Cursor): Binding[] | undefined {
  const read = (): Binding[] => {
    c.next();
    return c.bracketed("(", () => {
      const bindings: Binding[] = [];
      do bindings.push(parseBinding(c, "when"));
      while ((c.eat(",") || c.eat(";")) && !c.at(")"));
      return bindings;
    });
  };
  const ours = c.attempt(() => {
    const bindings = read();
    // With no body, `when(a.b = 1)` is a call of the user's own `when`.
    const isCall = bindings.some(({ member }) => member) && !c.at("as") && !startsBody(c);
    return !continuesExpression(c) && !isCall && bindings;
  });
  const hasNoBody = (): boolean => !c.at("as") && !(startsBody(c) && (!c.onNewLine || c.at("{") || c.at("to")));
  return ours || (isCall(c, hasNoBody) ? undefined : read());
}

function isCall(c: Cursor, follows: (cursor: Cursor) => boolean): boolean {
  return c.foresee(() => {
    c.next();
    skimArguments(c);
    return follows(c);
  });
}

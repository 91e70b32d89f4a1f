import { TYPE_EXPORT } from "../../compiler/emit/types/shared-names";

/** What the typed module puts before or after a name of the user's. */
const INVENTED = new RegExp(String.raw`\$+(?:lets|scope\d+)\.|(?<=\w)\$+[bs]?\d+\b|\b${TYPE_EXPORT}`, "g");
const OWN = /^\$+(?:lets$|(?:scope|row|value)\d)/;

/** Turns the generated names in a message back: `n$2` becomes `n`. `written` is the user's text. */
export function withUsersNames(message: string, written: string): string {
  return message.replace(INVENTED, (part) => (written.includes(part) ? part : ""));
}

export function isGeneratedName(name: string, written: string): boolean {
  return (OWN.test(name) || name.search(INVENTED) >= 0) && !written.includes(name);
}

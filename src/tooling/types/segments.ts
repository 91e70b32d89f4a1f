// The one table of mappings between a spec and its typed module. The content mapper and the tsserver plugin both read it.
import type { MappedText, Role } from "../../compiler/mapped-text";
import type { Source, Span } from "../../compiler/source";

/** An editor's features, numbered as in TypeScript's content mapper protocol. */
export const FEATURE = {
  hover: 1,
  signatureHelp: 2,
  completion: 4,
  definition: 8,
  typeDefinition: 16,
  implementation: 32,
  references: 64,
  highlights: 128,
  rename: 256,
  callHierarchy: 512,
  codeActions: 1024,
  inlayHints: 4096,
  semanticTokens: 8192,
  linkedEditing: 65536,
  autoInsert: 131072,
};

const { hover, signatureHelp, completion, definition, references, highlights, rename, codeActions } = FEATURE;
/** Formatting, folding and the outline are not among them: text is moved about, so the module's layout says nothing. */
const ALL = Object.values(FEATURE).reduce((all, feature) => all | feature);
const OCCURRENCES = references | highlights | rename;

const FEATURES: Record<Role, number> = {
  code: ALL,
  repeat: 0,
  variable: ALL & ~OCCURRENCES,
  "repeated-variable": definition,
  word: hover | signatureHelp | completion | definition | codeActions,
  link: OCCURRENCES,
  explanation: hover,
  offer: hover | completion,
  anchor: codeActions,
  invented: 0,
};

/** A range of the typed module, and the range of `source` that it comes from. */
export interface Segment extends Span {
  source: Source;
  at: number;
  length: number;
  /** The same text, another name for the same thing, or text that only stands for the user's. */
  kind: "verbatim" | "alias" | "stand-in";
  role: Role;
  /** Those that start from this segment. */
  features: number;
  /** For text from a shared file: the place in the spec that brought it in. */
  usedAt?: Span;
}

export function segmentsOf({ pieces }: MappedText): Segment[] {
  return pieces.map(({ source, start, end, at, length, verbatim, view }) => {
    const role = view?.role ?? "invented";
    const isName = end > start && role !== "invented";
    const kind = verbatim || (length === 0 && start === end) ? "verbatim" : isName ? "alias" : "stand-in";
    const features = kind === "stand-in" ? 0 : FEATURES[role];
    return { source, start, end, at, length, kind, role, features, usedAt: view?.usedAt };
  });
}

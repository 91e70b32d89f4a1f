// `eslint-disable` comments. They speak of the spec's lines, which ESLint never sees, so they are applied here.
// Whether they are allowed, whether a rule exists and whether an unused one is reported is still ESLint's to say:
// the linted text ends in probes, comments that disable nothing, and ESLint's complaints about those are its answers.
import type { Linter, Rule } from "eslint";
import type { SpecFile } from "../../compiler/parse/syntax";
import type { Span } from "../../compiler/source";
import type { Lines, Location } from "./lines";

/** A comment's effect on one rule, or on all. */
interface Directive {
  action: string;
  rule: string | undefined;
  justification: string;
  comment: Span;
  location: Location;
}

type Message = Linter.LintMessage;

const DIRECTIVE = /^\s*eslint-(disable(?:-next)?-line|disable|enable)(?:\s+([^]*))?$/;
/** ESLint says that it does not know this rule only if it reads comments at all. */
const NO_SUCH_RULE = "lets-expect/no-such-rule";

export class Directives {
  private readonly all: Directive[];
  private readonly used = new Set<Directive>();

  constructor(
    private readonly file: SpecFile,
    lines: Lines,
  ) {
    this.all = file.comments.flatMap((comment) => directivesIn(file.source.slice(comment), comment, lines));
  }

  isDirective(comment: Span): boolean {
    return this.all.some((each) => each.comment === comment);
  }

  /** One line that asks whether comments count, and then one for each directive. */
  probes(): string {
    const rules = this.all.length > 0 ? [NO_SUCH_RULE, ...this.all.map(({ rule }) => rule ?? "")] : [];
    return rules.map((rule) => `${`// eslint-disable-line ${rule}`.trimEnd()}\n`).join("");
  }

  /** Marks the messages that are disabled, and adds what is wrong with the comments. `answers` are by line of `probes`. */
  apply(messages: Message[], answers: Message[][]): Message[] {
    const areRead = answers[0]?.some(({ ruleId }) => ruleId === NO_SUCH_RULE);
    const result = areRead ? messages.map((message) => this.suppress(message)) : [...messages];
    this.all.forEach((directive, index) => {
      for (const answer of answers[index + 1] ?? []) result.push(...this.complaint(directive, answer));
    });
    return result;
  }

  private suppress(message: Message): Message | Linter.SuppressedLintMessage {
    const own = this.all.filter(({ rule }) => message.ruleId && (rule === undefined || rule === message.ruleId));
    const isBefore = ({ line, column }: Location): boolean => (line - message.line || column - message.column) <= 0;
    const block = own.findLast(({ action, location }) => !action.endsWith("line") && isBefore(location));
    const directive =
      block?.action === "disable"
        ? block
        : own.findLast(
            ({ action, location }) =>
              (action === "disable-line" && location.line === message.line) ||
              (action === "disable-next-line" && location.endLine + 1 === message.line),
          );
    if (!directive) return message;
    this.used.add(directive);
    return { ...message, suppressions: [{ kind: "directive", justification: directive.justification }] };
  }

  private complaint(directive: Directive, { ruleId, message, severity, fix }: Message): Message[] {
    const { action, rule, location, comment } = directive;
    const complaint = { ruleId, message, severity, ...location };
    if (ruleId !== null) return ruleId === rule && isAboutUnknownRule(message) ? [complaint] : [];
    if (!message.startsWith("Unused")) {
      const isFirst = this.all.find((each) => each.comment === comment) === directive;
      return isFirst
        ? [{ ...complaint, message: message.replace(/^'.*?'/, () => `'${this.file.source.slice(comment)}'`) }]
        : [];
    }
    if (action === "enable" || this.used.has(directive)) return [];
    return [{ ...complaint, ...(fix && { fix: this.removal(directive) }) }];
  }

  private removal({ comment, rule }: Directive): Rule.Fix {
    const { text } = this.file.source;
    const kept = this.all.filter((each) => each.comment === comment && each.rule !== rule);
    if (kept.length > 0) {
      const list = /^(\/[/*]\s*eslint-\S+\s+)[^]*?(?=\s-{2,}\s|\s*\*\/$|$)/;
      const rules = kept.map((each) => each.rule).join(", ");
      const rewritten = text.slice(comment.start, comment.end).replace(list, (_, head: string) => head + rules);
      return { range: [comment.start, comment.end], text: rewritten };
    }
    let { start } = comment;
    while (/[ \t]/.test(text.charAt(start - 1))) start -= 1;
    const lineBreak = /^\r?\n/.exec(text.slice(comment.end, comment.end + 2))?.[0] ?? "";
    const hasOwnLine = start === 0 || text[start - 1] === "\n";
    if (lineBreak) return { range: [start, comment.end + (hasOwnLine ? lineBreak.length : 0)], text: "" };
    return { range: [comment.start, comment.end], text: " " };
  }
}

export const isAboutUnknownRule = (message: string): boolean => message.startsWith("Definition for rule");

function directivesIn(text: string, comment: Span, lines: Lines): Directive[] {
  const isBlock = text.startsWith("/*");
  const [head = "", ...reasons] = text.slice(2, isBlock ? -2 : undefined).split(/\s-{2,}\s/);
  const [, action, list = ""] = DIRECTIVE.exec(head) ?? [];
  if (!action || (!isBlock && !action.endsWith("line"))) return [];
  const names = new Set(list.split(",").map((name) => name.replace(/['"\s]/g, "")));
  names.delete("");
  const justification = reasons.join(" -- ").trim();
  const location = lines.locate(comment);
  return (names.size > 0 ? [...names] : [undefined]).map((rule) => ({
    action,
    rule,
    justification,
    comment,
    location,
  }));
}

// The TextMate grammar of specs. It reads blocks, heads and assertions itself, and hands the rest to TypeScript's.
const { raw } = String;

interface Rule {
  include?: string;
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  captures?: Captures;
  beginCaptures?: Captures;
  endCaptures?: Captures;
  patterns?: Rule[];
}

type Captures = Record<number, { name: string }>;
type Rules = Record<string, Rule>;
/** Refers to rules of the TypeScript or TSX grammar by their names. */
type HostRules = (...names: string[]) => Rule[];

const NAME = raw`[_$[:alpha:]][_$[:alnum:]]*`;
const START = raw`(?<![_$[:alnum:].#])`;
const END = raw`(?![_$[:alnum:]])`;
const word = (choices: string): string => `${START}(${choices})${END}`;

/** A name that TypeScript would not read as an operator. */
const WORD = raw`(?!(?:in|of|instanceof|as|satisfies)${END})${NAME}`;
const STRING = raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const LINE_END = raw`\s*(?:$|/[/*])`;
/** Parentheses that close on their line. `group` is the number that this capture gets in its pattern. */
const parentheses = (group: number): string => raw`(\((?>${STRING}|[^()]|\g<${group}>)*+\))`;

const AFTER_TO = raw`\s*(?:/\*.*?\*/\s*)?(?:${WORD}|["'{])`;
const MARKED = raw`\s+(?:skip|only|failing|expect|when|to|story)${END}`;
/** In each of these, TypeScript could not go on as the line does. */
const AFTER_AROUND = raw`\s*\(\s*${NAME}\s*(?::[^{]*)?\)\s*\{`;
const AFTER_ONCE = raw`(?:\s+${WORD}|\s*\{)`;
/** The next item, where it shares a line with a value or an assertion. */
const NEXT_ITEM = `${START}(?:${[
  raw`to${END}${AFTER_TO}`,
  raw`(?:when|story|include|shared|using|todo)\s+(?:${WORD}|["'])`,
  raw`(?:before|after)\s*\{`,
  `around${AFTER_AROUND}`,
  `once${END}${AFTER_ONCE}`,
  raw`(?:skip|only|failing)${MARKED}`,
  raw`let${END}`,
  raw`(?<=[_$[:alnum:])\]}"']\s)(?<!await\s)(?:(?:expect|when|skip)\s*\(|#)`,
].join("|")})`;

/** How the contents of an object literal begin, and those of a block do not. */
const OPENS_OBJECT = [
  raw`\.\.\.|\*`,
  raw`(?:${NAME}|${STRING}|[\d.]+|\[[^\]]*\])\s*:`,
  raw`${NAME}\s*[,}]`,
  raw`(?!(?:if|for|while|switch|function)${END})(?:(?:async|get|set)\s+)?${NAME}\s*\([^()]*\)\s*[{:]`,
].join("|");

const KEYWORD = "keyword.control.lets";
const STRUCTURE = "keyword.other.assertion.lets";
const ASSERTION = "support.function.assertion.lets";
const TITLE = "string.unquoted.title.lets";
const SHARED = "entity.name.function.shared.lets";
const BRACE = "punctuation.definition.block.lets";
const PARENTHESIS = "meta.brace.round.lets";

const captures = (...names: string[]): Captures =>
  Object.fromEntries(names.map((name, index) => [index + 1, { name }]));
const own = (...rules: string[]): Rule[] => rules.map((rule) => ({ include: `#${rule}` }));

/** `head` is a pattern with one capture for each of `names`. */
function braced(head: string, names: string[], patterns: Rule[]): Rule {
  const begin = raw`${head}(\{)`;
  return { begin, beginCaptures: captures(...names, BRACE), end: raw`(\})`, endCaptures: captures(BRACE), patterns };
}

function called(head: string, name: string, patterns: Rule[], condition = ""): Rule {
  return {
    begin: raw`${word(head)}\s*${condition}(?=\()`,
    beginCaptures: captures(name),
    end: raw`(\))`,
    endCaptures: captures(PARENTHESIS),
    patterns: [{ match: raw`\G\(`, name: PARENTHESIS }, ...patterns],
  };
}

/** The head of a block, which `as name` may follow. */
function namedHead(rule: Rule): Rule {
  const end = raw`(\))(?:\s*(as)${END}\s*(${NAME})?)?`;
  return { ...rule, end, endCaptures: captures(PARENTHESIS, KEYWORD, TITLE) };
}

function valueRules(typescript: HostRules): Rules {
  const untilBrace = (begin: string, rule: string): Rule => ({
    begin: `(?=${begin})`,
    end: raw`(?=\})`,
    patterns: typescript(rule),
  });
  return {
    mut: { match: raw`${word("mut")}(?=\s+(?:${WORD}|[\d"'\x60(\[{]))`, name: "storage.modifier.lets" },
    value: { patterns: [...own("mut", "object-or-block"), ...typescript("expression")] },
    "object-or-block": braced(
      "",
      [],
      [...typescript("comment"), untilBrace(OPENS_OBJECT, "object-member"), untilBrace(raw`[^\s}]`, "statements")],
    ),
    bindings: {
      patterns: [
        ...own("mut"),
        {
          begin: raw`(=)|(?<=[^\s(,;]\s|[\]}])${word("of")}`,
          beginCaptures: captures("keyword.operator.assignment.lets", KEYWORD),
          end: raw`(?=[,;)}]|${NEXT_ITEM})|(?<=[^-+*/%&|?:=<>\s])(?<!\sof)(?=\s*(?:$|//))`,
          patterns: own("value"),
        },
        // TypeScript's own rule for an annotation would read on past `of`.
        {
          begin: "(:)",
          beginCaptures: captures("keyword.operator.type.annotation.lets"),
          end: raw`(?=[,;)}]|=(?!>)|${word("of")}|${NEXT_ITEM})|(?<=[^:|&\s])(?=\s*(?:$|//))`,
          patterns: typescript("type"),
        },
        { match: NAME, name: "variable.other.readwrite.lets" },
        { match: raw`(\.)(${NAME})`, captures: captures("punctuation.accessor.lets", "variable.other.property.lets") },
        { begin: raw`(?<=[_$[:alnum:]\]])(?<!\blet)\[`, end: raw`\]`, patterns: typescript("expression") },
        ...typescript("comment", "object-binding-pattern", "array-binding-pattern"),
        ...typescript("punctuation-comma", "punctuation-semicolon"),
      ],
    },
  };
}

function assertionRules(typescript: HostRules): Rules {
  const structured = raw`(?=\(\s*(?:(?:have|make|all|any)\s*\(|be_(?:some|ok|err)_and${END}|(?:eventually|panic_with)(?:\([^()]*\))?\s+(?:${WORD}|\{)))`;
  const beforeAssertion = raw`\s*(?:/\*.*?\*/\s*)?(?!${NEXT_ITEM}|else${END})(?:${WORD}|\{)`;
  const title = raw`(?:\s+(?!be_(?:some|ok|err)_and${END})(${NAME})(?=\s*\{))?`;
  const claim = (before: string): Rule => ({
    begin: raw`${before}${word("to")}(?=${AFTER_TO})${title}`,
    beginCaptures: captures(KEYWORD, TITLE),
    end: raw`(?=$|[,;)\]}]|//|${START}else${END}|${NEXT_ITEM})`,
    patterns: own("assertion"),
  });
  return {
    to: claim(""),
    "step-to": claim(raw`(?<=^|\)|\*/)\s*`),
    assertion: {
      patterns: [
        ...typescript("comment", "string"),
        braced("", [], own("assertion")),
        called("all|any|be_some_and|be_ok_and|be_err_and", STRUCTURE, own("assertion")),
        called("from|to|by", STRUCTURE, own("assertion"), structured),
        called("have|make|change|not_change|from|to|by", STRUCTURE, own("value")),
        { match: word("be_some_and|be_ok_and|be_err_and"), name: STRUCTURE },
        called("eventually", STRUCTURE, typescript("expression"), `(?=${parentheses(2)}${beforeAssertion})`),
        { match: `${word("eventually|panic_with")}(?=${beforeAssertion})`, name: STRUCTURE },
        { match: raw`${NAME}(?:\.${NAME})*!?`, name: ASSERTION },
        ...typescript("type-arguments", "paren-expression", "punctuation-comma"),
      ],
    },
  };
}

function itemRules(typescript: HostRules): Rules {
  const members = raw`(?:!?\.${NAME}|!?\[(?:${STRING}|[^\]])*\])*`;
  const opensBinding = raw`(?=\(\s*(?:mut\s+)?(?:${NAME}${members}\s*(?::|=(?![=>])|of${END})|[{\[]|${LINE_END}))`;
  const isJests = raw`(?!${parentheses(2)}\s*[.;,)!?\[])`;
  return {
    items: {
      patterns: [
        ...typescript("comment"),
        ...own(
          "mode",
          "let",
          "marker",
          "expect",
          "when",
          "behave-like",
          "to",
          "story",
          "shared",
          "around",
          "other-item",
        ),
        ...typescript("after-operator-block-as-object-literal"),
        braced("", [], own("items")),
        ...typescript("statements"),
      ],
    },
    mode: { match: `${START}#${NAME}`, name: "keyword.control.directive.lets" },
    let: {
      begin: raw`${START}(let${END}!?|(?:once\s+)?(?:await\s+)?using(?:!|(?=\s+${WORD}))|once${END}(?=${AFTER_ONCE}))`,
      beginCaptures: captures("storage.type.lets"),
      end: raw`^|(?=[;)}]|${NEXT_ITEM})|(?<=[^,\s])(?=\s*(?:$|//))`,
      patterns: own("bindings"),
    },
    marker: {
      patterns: [
        { match: `${word("skip|only|failing")}(?=${MARKED})`, name: KEYWORD },
        called("skip", KEYWORD, typescript("expression"), raw`(?=${parentheses(2)}${MARKED}|\(${LINE_END})`),
      ],
    },
    expect: namedHead(called("expect", KEYWORD, own("value"), isJests)),
    "step-expect": called("expect", KEYWORD, own("value"), raw`(?!${parentheses(2)}(?!\s*to${END}|${LINE_END}))`),
    when: {
      patterns: [
        namedHead(called("when", KEYWORD, own("bindings"), opensBinding + isJests)),
        { match: raw`${word("when")}\s*(?:(${WORD})|(?=["']))`, captures: captures(KEYWORD, TITLE) },
      ],
    },
    "behave-like": {
      match: raw`${word("to")}\s+(behave_like)\s+(${NAME})`,
      captures: captures(KEYWORD, KEYWORD, SHARED),
    },
    story: {
      begin: raw`${word("story")}\s*(?:(${WORD})|(?=["']))`,
      beginCaptures: captures(KEYWORD, TITLE),
      end: raw`(?<=\})`,
      patterns: [
        ...typescript("comment", "string"),
        { ...braced("", [], typescript("statements")), name: "meta.story.lets" },
      ],
    },
    shared: {
      begin: raw`${word(raw`(?:export\s+)?shared`)}\s+(${WORD})`,
      beginCaptures: captures(KEYWORD, SHARED),
      end: raw`(?=[^\s(])|$`,
      patterns: typescript("function-parameters"),
    },
    around: {
      begin: `${word("around")}(?=${AFTER_AROUND})`,
      beginCaptures: captures(KEYWORD),
      end: raw`(?<=\})`,
      patterns: [...typescript("function-parameters"), braced("", [], typescript("statements"))],
    },
    "other-item": {
      patterns: [
        braced(raw`${word("before|after")}\s*`, [KEYWORD], typescript("statements")),
        braced(raw`${START}(lets_expect\s*!)\s*`, [KEYWORD], own("items")),
        { match: raw`${word("include")}\s+(${WORD})`, captures: captures(KEYWORD, SHARED) },
        { match: raw`${word("todo")}(?=\s*["'])`, name: KEYWORD },
      ],
    },
  };
}

const HOSTS = { "source.lets": "source.ts", "source.letsx": "source.tsx" };

export function grammar(scopeName: keyof typeof HOSTS): {
  scopeName: string;
  patterns: Rule[];
  injections: Rules;
  repository: Rules;
} {
  const typescript: HostRules = (...rules) => rules.map((rule) => ({ include: `${HOSTS[scopeName]}#${rule}` }));
  return {
    scopeName,
    patterns: [...typescript("directives", "shebang"), ...own("items")],
    // A step can stand at any depth of a story's TypeScript, where only an injection reaches.
    injections: {
      "L:meta.story.lets - comment - string - meta.jsx.children": { patterns: own("step-expect", "step-to") },
    },
    repository: { ...itemRules(typescript), ...assertionRules(typescript), ...valueRules(typescript) },
  };
}

// Specs that use the whole grammar, with comments and odd white space between any two of its tokens.
import fc from "fast-check";

type Text = fc.Arbitrary<string>;

const oneOf = (...choices: (string | Text)[]): Text =>
  fc.oneof(...choices.map((choice) => (typeof choice === "string" ? fc.constant(choice) : choice)));
const mostly = (usual: Text, rare: Text): Text =>
  fc.oneof({ arbitrary: usual, weight: 9 }, { arbitrary: rare, weight: 1 });
const maybe = (text: string | Text): Text => oneOf("", text);
const listOf = (element: Text, separator: Text, maxLength = 3): Text =>
  fc
    .tuple(element, fc.array(fc.tuple(separator, element), { maxLength: maxLength - 1 }))
    .map(([first, rest]) => first + rest.flat().join(""));

const sameLine = mostly(oneOf(" ", " ", "  ", "\t"), oneOf(" /* c */ "));
const anyGap = mostly(
  sameLine,
  oneOf("\n", "\n\n\n", " // c\n", "\n// c\n", "\n/* c */\n", " /* c\n * d */ ", " /* c */ // c\n"),
);
const betweenItems = oneOf(
  "\n",
  "\n",
  "\n\n\n",
  "; ",
  "\n;",
  " // c\n",
  "\n\n// c\n\n",
  "\n/**\n   * c\n   */\n",
  "; /* c */ ",
);
const GAPS: Record<string, Text> = { " ": anyGap, "~": sameLine };

/** In the template, a space is any gap, and `~` is a gap within a line. */
function spaced(literals: TemplateStringsArray, ...holes: Text[]): Text {
  const parts = literals.flatMap((literal, index) => [
    ...literal.split(/([ ~])/).map((piece) => GAPS[piece] ?? fc.constant(piece)),
    ...holes.slice(index, index + 1),
  ]);
  return fc.tuple(...parts).map((pieces) => pieces.join(""));
}

const expression = oneOf(
  ...["1", "'it\\'s'", "to", "a+b*c", "n+=1", "(a,b)", "-x", "await  load( )", "[1,2,3]", "/}[/]/g", "`} ${ a } {`"],
  ...["{n}", "({a:1})", "{\n'a':1,b}", "{a:1}.a", "x=>x", "a?b:c", "x as  T[]", "new Map<string,number>()", "(a)"],
  ...["f(/* c */a)", "[\n// c\n1]", "async()=>{await x;return 1}", "first_long_name.second_long_name(third_long_name)"],
);
const statement = oneOf(
  ...["f( 1 )", "[1].map(f)", "(a as any).b=1", "`t`.length", "const k={a}", "if(a)b()", "{ inner() }", "n", "+n"],
  ...[
    "expect(x).toBe(1)",
    "when(f).calledWith(1)",
    "all=1",
    "function g(){}",
    "throw e",
    "once",
    "around(f)",
    "interface T{a:1}",
    "story",
  ],
);
const block = oneOf("{}", "{ n; }", "{ n+=1; n }", "{ a, b; }", "{ f()\n;[1] }", "{\n// c\nn;}", "{ if (a) b; c }");
const value = mostly(expression, block);
const body = spaced`{${maybe(listOf(statement, oneOf(";", ";\n", ";\n\n", "; // c\n")))}}`;
const name = oneOf("a_name", "'a text'", '"it\'s"');
const mut = mostly(oneOf(""), oneOf("mut "));
const comma = spaced` , `;
const pattern = oneOf("a", "from", "{id,name:n}", "[x,,y]", "a:number", "f:()=>void");
const binding = spaced`${mut}${pattern}${oneOf("=", " = ")}${value}`;
const call = oneOf(
  ...["be_true", "throw(/x/)", "Number . isInteger", "equal<number>(1)", "near(1)(2)", "resolves.not.be(1)"],
  ...["match_pattern!([1|2,..._])", "match_pattern ! ({a:Ok(_)|None})", "be_between(first_long_name,second_long_name)"],
  ...["eventually", "eventually(equal(1))", "match_inline_snapshot", "match_inline_snapshot(`\n  [\n   1,\n  ]\n`)"],
  spaced`equal~(${expression})`,
);
const path = oneOf("a", "[0]", "await json( )", "mut a?.b!.c", "at<T>(1,2)?.[i+1]", spaced`a . b [ 0 ]`);
const part = oneOf(spaced`${oneOf("from", "to", "by")}~( ${value} )`, spaced`by( have(a) be_true )`, "to_panic");
const groupOf = (element: Text): Text =>
  spaced`{ ${listOf(element, oneOf(comma, "\n", ",\n\n", " // c\n"))}${maybe(",")} }`;

const { items } = fc.letrec<Record<"assertion" | "claim" | "test" | "item" | "items", string>>((tie) => {
  const assertion = tie("assertion");
  const step = spaced`expect(${mut}${value}) to ${tie("claim")}`;
  const storyLine = oneOf(
    step,
    statement,
    "let top=top+1",
    spaced`for(const~n~of~ns){${step}}`,
    spaced`ns.forEach(n=>${step})`,
    spaced`if(a)${step};else${oneOf(" ")}${step}`,
  );
  const headBody = oneOf(spaced`{ ${maybe(tie("items"))} }`, tie("test"));
  const row = spaced`${pattern}${oneOf(" of ")}${expression}`;
  const member = spaced`${oneOf("a.b", "process.env['MODE']", spaced`a . b [ i+1 ]`)}${oneOf("=", " of ")}${expression}`;
  const title = oneOf(name, "`row ${ a+1 }`");
  const marker = mostly(oneOf(""), oneOf(spaced`only~`, spaced`skip( ${expression} )~failing~`));
  const use = spaced`a_block${maybe(spaced`~( ${maybe(listOf(value, comma))} )`)}`;
  return {
    assertion: fc.oneof(
      { maxDepth: 2, depthIdentifier: "assertion" },
      call,
      call,
      groupOf(assertion),
      spaced`have( ${path} ) ${assertion}`,
      spaced`make( ${mut}${value} ) ${assertion}`,
      oneOf(spaced`eventually${maybe(spaced`~( ${expression} )`)}~${assertion}`, spaced`panic_with~${assertion}`),
      spaced`change( ${value} )${oneOf("", spaced`~${part}`, spaced` ${groupOf(part)}`)}`,
      oneOf(spaced`be_ok_and ${assertion}`, spaced`be_err_and( ${assertion} )`, spaced`all ( ${assertion} )`),
    ),
    claim: mostly(assertion, oneOf(spaced`'a_title' ${assertion}`, spaced`${oneOf("be_ok", "work")} ${groupOf(call)}`)),
    test: fc.oneof(
      { maxDepth: 3, depthIdentifier: "item" },
      spaced`${marker}to ${tie("claim")}`,
      spaced`${marker}expect ( ${mut}${value} )${maybe(spaced` as ${name}`)} ${headBody}`,
      spaced`${marker}when ( ${listOf(oneOf(binding, binding, row, member), oneOf(comma, ";"))} )${maybe(spaced` as ${title}`)} ${headBody}`,
      spaced`when ${name} ${headBody}`,
      spaced`${marker}story ${name} {${maybe("\n")}${listOf(storyLine, oneOf("\n;", ";\n", ";\n\n", "; // c\n"))}}`,
      oneOf(spaced`to behave_like~${use}`, spaced`include ${use}`, spaced`todo 'later'`),
    ),
    item: fc.oneof(
      { maxDepth: 3, depthIdentifier: "item" },
      spaced`${oneOf("let", "let", "let!")} ${listOf(binding, comma, 2)}`,
      tie("test"),
      tie("test"),
      statement,
      spaced`${oneOf("before", "after")} ${body}`,
      oneOf(
        spaced`around( ${oneOf("run", spaced`go : ()=>Promise<void>`)}${maybe(",")} )~${body}`,
        spaced`once~${oneOf("a", "{id}", "a:T", spaced`using~r`, spaced`await~using~r`)} = ${value}`,
      ),
      oneOf(
        ...[
          "#fake_timers",
          "#strict",
          "#timeout( 5 )",
          "let db:Db",
          "let db!:Db",
          "import {a} from 'a'",
          "await using r=open()",
        ],
        ...["// prettier-ignore\nlet  m=[1,0, // c\n  0,1]", "// prettier-ignore\nto  equal( 1 )"],
        spaced`#tokio_test( start_paused = true )`,
        spaced`lets_expect ! { ${tie("items")} }`,
        spaced`export shared a_block${maybe(spaced`( a , ${binding} )`)} { ${tie("items")} }`,
      ),
    ),
    items: listOf(tie("item"), betweenItems),
  };
});

/** Each comment has a number of its own. A few of the specs have syntax errors. */
export const specs = spaced` ${items} `.map((text) => {
  let count = 0;
  return text.replace(/(?<=\/\/ |\* )c\b/g, () => `c${++count}`);
});

export const styles = fc.record({
  semi: fc.boolean(),
  singleQuote: fc.boolean(),
  useTabs: fc.boolean(),
  bracketSpacing: fc.boolean(),
  printWidth: fc.constantFrom(30, 60, 80, 120),
  trailingComma: fc.constantFrom("all", "es5", "none"),
  arrowParens: fc.constantFrom("always", "avoid"),
  endOfLine: fc.constantFrom("lf", "crlf"),
});

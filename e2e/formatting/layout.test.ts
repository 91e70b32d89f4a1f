import type { Options } from "prettier";
import { format } from "./format";

/** Lines, as a file. */
const file = (...lines: string[]) => `${lines.join("\n")}\n`;

async function expectFormat(written: string, formatted: string, options?: Options) {
  expect(await format(written, options)).toBe(formatted);
  expect(await format(formatted, options)).toBe(formatted);
}

describe("layout", () => {
  test("formats hooks that wrap, values made once, members, row titles and waiting", async () => {
    const written = file(
      "#strict",
      "once  await using db=await open( )",
      "once {a,b}=pair",
      "around( run ){await run( )}",
      "around(go:()=>Promise<void>) { if (a) await go() }",
      "when(options.retries=0,process.env[ 'MODE' ] of ['a']) as `row ${ a }` expect(a) {",
      "to make(a)  eventually( 2*1000 )  equal(1)",
      "to 'wait'  eventually{be_ok,be_some}",
      "to panic_with  have( code )equal('ENOENT')",
      "}",
    );
    const formatted = file(
      "#strict",
      "once await using db = await open();",
      "once { a, b } = pair;",
      "around(run) { await run() }",
      "around(go: () => Promise<void>) {",
      "  if (a) await go();",
      "}",
      'when(options.retries = 0, process.env["MODE"] of ["a"]) as `row ${a}` expect(a) {',
      "  to make(a) eventually(2 * 1000) equal(1)",
      '  to "wait" eventually { be_ok, be_some }',
      '  to panic_with have(code) equal("ENOENT")',
      "}",
    );
    await expectFormat(written, formatted, { printWidth: 100 });
  });

  test("leaves a tidy spec as it is", async () => {
    const tidy = file(
      'import { Cart } from "./cart";',
      "",
      "#tokio_test(start_paused = true)",
      "expect(cart.add(sku, quantity)) {",
      "  let cart = new Cart();",
      "",
      '  before { cart.add("milk", 1) }',
      "  after {",
      "    cart.clear();",
      "  }",
      "",
      "  when(quantity = 2) to add_a_line {",
      '    be_ok_and have(sku) equal("tea"),',
      "    change(cart.size) { from(1), to(2) },",
      "  }",
      "  skip(isSlow) when(n of [1, 2], mut m: number = 1) as rows to all(be_true)",
      "  when({ n, m } of [",
      "    { n: 1, m: 2 },",
      "    { n: 3, m: 4 },",
      "  ]) to be_ok",
      '  when "signed in" { include signed_in("admin") }',
      "  when(quantity = 0)",
      "    to behave_like a_refusal",
      "}",
      "expect(n += 1) to { match_pattern!([1 | 2, ..._]), throw(/x/) }",
      "expect({ n += 1; n }) to have(await rows?.[0]!.at<T>(1)) be_ok_and(equal(1))",
    );
    await expectFormat(tidy, tidy);
  });

  test("gives each item a line, and keeps one blank line", async () => {
    await expectFormat(
      "\n\nexpect( a+b ){\n\nlet a=1;;\n\n\n\nwhen(b=2;c=3,){to equal( 3 ) to be_some}\n\n} when x {\n}",
      file(
        ...["expect(a + b) {", "  let a = 1;", "", "  when(b = 2, c = 3) {", "    to equal(3)", "    to be_some"],
        ...["  }", "}", "when x {}"],
      ),
    );
  });

  test("breaks what is too long only where the grammar allows", async () => {
    await expectFormat(
      file(
        "expect(total(first, second)) to be_between(low, high)",
        "expect(x) to { be_greater_than(1), be_less_than(2) }",
        "expect(x) to a.b.c.d(first_argument)(second_argument, third)",
        "when(first_name = 1, second_name = 2, third_name = 3) {}",
        "expect({ first_name: 1, second_name: 2, third_name: 3 }) to be_some",
        "before { first_step(); second_step(); third_step() }",
      ),
      file(
        ...["expect(total(first, second))", "  to be_between(low, high)"],
        ...["expect(x) to {", "  be_greater_than(1),", "  be_less_than(2),", "}"],
        ...["expect(x)", "  to a.b.c.d(first_argument)(", "    second_argument,", "    third,", "  )"],
        ...["when(", "  first_name = 1,", "  second_name = 2,", "  third_name = 3,", ") {}"],
        ...["expect({", "  first_name: 1,", "  second_name: 2,", "  third_name: 3,", "}) to be_some"],
        ...["before {", "  first_step();", "  second_step();", "  third_step();", "}"],
      ),
      { printWidth: 40 },
    );
  });

  test("formats the steps in a story's loops and callbacks", async () => {
    await expectFormat(
      "story s {\nlet a=1;let a=2\nfor(const n of ns){expect( n )to equal('a')}\nns.forEach(n=>expect(n) to {be_some})}",
      file(
        ...[
          "story s {",
          "  let a = 1;",
          "  let a = 2;",
          "  for (const n of ns) {",
          '    expect(n) to equal("a");',
          "  }",
        ],
        ...["  ns.forEach((n) => expect(n) to { be_some });", "}"],
      ),
    );
  });

  test("reads `<T>` as a type in .lets and as a tag in .letsx", async () => {
    await expectFormat("let a = <T>b\nlet f = <T,>(x: T) => x", file("let a = <T>b;", "let f = <T>(x: T) => x;"));
    await expectFormat(
      "let f = <T,>(x: T) => x\nexpect(<A  b='c'>to // d</A>) to be_some",
      file("let f = <T,>(x: T) => x;", 'expect(<A b="c">to // d</A>) to be_some'),
      { parser: "letsx" },
    );
  });

  test("makes nothing of an empty file", () => expectFormat(" \n", ""));
});

describe("options", () => {
  test("apply to the TypeScript and to our own syntax", async () => {
    await expectFormat(
      'when "x" {\nlet a = {b: "c"};\nto {\nequal("d"), all({be_some})}\nstory s {\nexpect("e") to be_some;}}',
      file(
        ...["when 'x' {", "\tlet a = {b: 'c'}", "\tto {", "\t\tequal('d'),", "\t\tall({be_some})", "\t}"],
        ...["\tstory s {", "\t\texpect('e') to be_some", "\t}", "}"],
      ).replaceAll("\n", "\r\n"),
      {
        semi: false,
        singleQuote: true,
        useTabs: true,
        trailingComma: "none",
        bracketSpacing: false,
        endOfLine: "crlf",
      },
    );
  });

  test("include the pragmas", async () => {
    await expectFormat("let  a", "let  a", { requirePragma: true });
    await expectFormat("let  a", file("/** @format */", "", "let a;"), { insertPragma: true });
  });

  test.each([
    ["let a = 1;\n\n[a].map(f);", "let a = 1\n\n;[a].map(f)"],
    ["expect({ n; }) to be_some", "expect({ n; }) to be_some"],
    ["expect({ (n) }) to be_some", "expect({ n; }) to be_some"],
    ["expect(({ n })) to be_some", "expect({ n }) to be_some"],
    ["expect({;}) to be_some", "expect({ ; }) to be_some"],
    ["to be_true; { f() }", "to be_true\n;{\n  f()\n}"],
    ["when(f); to be_true", "when(f);\nto be_true"],
    ["before { a(); [b].map(f); }", "before { a(); [b].map(f) }"],
    ["before {\na(); [b].map(f); }", "before {\n  a()\n  ;[b].map(f)\n}"],
    ["story s { expect(a) to change(b); { f() } }", "story s {\n  expect(a) to change(b);\n  {\n    f()\n  }\n}"],
  ])("without semicolons, %j keeps those that it needs", (written, formatted) =>
    expectFormat(written, file(formatted), { semi: false }),
  );
});

describe("comments", () => {
  test.each([
    "#!/usr/bin/env jest\nlet a;",
    "// alone",
    "let a = 1; // after\n\n/**\n * before\n */\nto /* in */ be_true /* end */",
    "to equal /* why */ (1)",
    "when x {\n  // only\n}",
    "to {\n  be_true, // one\n\n  // two\n  equal(/* three */ 1),\n  // four\n}",
    "when(\n  a = 1, // one\n  // two\n  b = 2,\n) to be_true",
    "expect(a) // why\n  to be_true",
    "expect(\n  // why\n  a\n) to be_true",
    "story s {\n  // one\n  expect(a) to {\n    be_true, // two\n  }; // three\n}",
  ])("stay in %j", (text) => expectFormat(text, file(text)));

  test("keep the next item as written with prettier-ignore", async () => {
    const ignored = ["  // prettier-ignore", "  when(m = [1,0,", "            0,1]) to  equal( 1 ) // one"];
    const step = ["    // prettier-ignore", "    expect( a )  to equal( 1 );"];
    await expectFormat(
      file("expect( m ){", ...ignored, "to equal( 2 )", "story s {", ...step, "}}"),
      file("expect(m) {", ...ignored, "  to equal(2)", "  story s {", ...step, "  }", "}"),
    );
  });
});

describe("refuses", () => {
  test.each([
    ["expect(a) {\n  too equal(1)\n}", /^LE\d+: .*\(2:3\)\nFix: .*`to`/],
    ["let a = '😀';\nexpect(a) to equal(f(1), 09)", /\(2:26\)/],
    ["story s {\n  expect(a) to equal(1)\n  expect(`\n`) to equal(class { abstract f() {} })\n}", /\(4:\d+\)/],
    ["let a;\n\n(expect(a));\nlet b;", /^Formatting would change how this is read \(3:1\)/],
    ["let a;\nlet b = ({ if(x) {} });", /^Formatting would change how this is read \(2:9\)/],
  ])("%j, and names the place", (text, message) => expect(format(text)).rejects.toThrow(message));
});

import { Project } from "../support/project";

const SPEC = `let n = 1;
expect(n + 1) {
  to equal(2)
  when(n = 2) to equal(3)
  when(n = 3) {
    to {
      equal(4)
    }
  }
}
expect(n * 2) when(n of [4, 5]) to be_some
when "it declares a name" {
  const step = 1;
  failing expect(n + step) to equal(0)
}
story counts {
  expect(n) to equal(1)
}
`;

// An editor puts a breakpoint at the first generated copy of the line's leftmost mapped column.
const DEBUGGER = `
const { Session } = require("node:inspector");
const { decode } = require("@jridgewell/sourcemap-codec");
const session = new Session();
const lineOf = new Map();
session.connect();
session.on("Debugger.scriptParsed", ({ params: { url, scriptId, sourceMapURL } }) => {
  if (!url.endsWith("spec.lets") || !sourceMapURL) return;
  const map = JSON.parse(Buffer.from(sourceMapURL.slice(sourceMapURL.indexOf(",") + 1), "base64"));
  const all = decode(map.mappings).flatMap((segments, lineNumber) =>
    segments.map(([columnNumber, , line, column]) => ({ lineNumber, columnNumber, line: line + 1, column })));
  for (const line of [3, 4, 6, 11, 14, 16, 17]) {
    const [{ lineNumber, columnNumber }] = all.filter((each) => each.line === line).sort((a, b) => a.column - b.column);
    const location = { scriptId, lineNumber, columnNumber };
    session.post("Debugger.setBreakpoint", { location }, (_, { breakpointId }) => lineOf.set(breakpointId, line));
  }
});
session.on("Debugger.paused", ({ params: { hitBreakpoints, callFrames: [{ callFrameId }] } }) => {
  session.post("Debugger.evaluateOnCallFrame", { callFrameId, expression: "n" }, (_, { result }) =>
    process.stdout.write("line " + lineOf.get(hitBreakpoints[0]) + ": n = " + result.value + "\\n"));
});
session.post("Debugger.enable");
require("jest").runCLI({ runInBand: true, cacheDirectory: __dirname + "/cache", _: [] }, [__dirname]);
`;

test("a breakpoint on the line of a test stops in that test alone, with its variables made", async () => {
  const project = new Project({ "spec.lets": SPEC, "debugger.js": DEBUGGER });
  const { stdout } = await project.node(["--inspect=127.0.0.1:0", "debugger.js"]);
  expect(stdout.trim().split("\n")).toEqual([
    "line 3: n = 1",
    "line 4: n = 2",
    "line 6: n = 3",
    "line 11: n = 4",
    "line 11: n = 5",
    "line 14: n = 1",
    "line 16: n = 1",
    "line 17: n = 1",
  ]);
}, 60_000);

// Draws docs/report.svg from Jest's real output: the example's cart spec, run against a cart with a bug in it.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import Anser from "anser";

const COLOURS = {
  red: "#ff7b72",
  green: "#7ee787",
  yellow: "#e3b341",
  blue: "#79c0ff",
  magenta: "#d2a8ff",
  cyan: "#76e3ea",
  "bright-black": "#8b949e",
};
const [CHARACTER, LINE, MARGIN] = [7.85, 17, 14];

function failureReport() {
  const root = mkdtempSync(join(tmpdir(), "shop-"));
  try {
    const example = (name) => readFileSync(join("e2e", "examples", name), "utf8");
    writeFileSync(join(root, "cart.ts"), example("cart.ts").replace("line.quantity += quantity", "line.quantity += 1"));
    writeFileSync(join(root, "cart.lets"), example("cart.lets"));
    writeFileSync(join(root, "package.json"), JSON.stringify({ jest: { preset: "lets-expect" } }));
    mkdirSync(join(root, "node_modules"));
    symlinkSync(resolve("."), join(root, "node_modules", "lets-expect"), "junction");
    const args = [resolve("node_modules/jest/bin/jest.js"), "--verbose=false", "-t", "add_a_line"];
    const { stderr } = spawnSync(process.execPath, args, {
      cwd: root,
      encoding: "utf8",
      env: { ...process.env, FORCE_COLOR: "1" },
    });
    const lines = stderr.split("\n");
    const find = (text) => lines.findIndex((line) => line.includes(text));
    if (find("●") < 0) throw new Error(`The spec did not fail:\n${stderr}`);
    return lines.slice(find("●"), find("Test Suites:") - 1);
  } finally {
    rmSync(root, { recursive: true });
  }
}

function span({ content, fg, decorations }) {
  const colour = COLOURS[fg?.replace("ansi-", "")];
  const attributes = [
    colour && ` fill="${colour}"`,
    decorations.includes("bold") && ' font-weight="bold"',
    decorations.includes("dim") && ' fill-opacity="0.65"',
  ];
  // Viewers differ in whether they fold ordinary spaces.
  return `<tspan${attributes.filter(Boolean).join("")}>${Anser.escapeForHtml(content).replaceAll(" ", "\u00a0")}</tspan>`;
}

const lines = failureReport();
const width = Math.ceil(Math.max(...lines.map((line) => Anser.ansiToText(line).length)) * CHARACTER) + 2 * MARGIN;
const height = lines.length * LINE + 2 * MARGIN;
const rows = lines.map((line, index) => {
  const spans = Anser.ansiToJson(line, { use_classes: true, remove_empty: true }).map(span);
  return `<text x="${MARGIN}" y="${MARGIN + (index + 0.75) * LINE}">${spans.join("")}</text>`;
});
writeFileSync(
  join("docs", "report.svg"),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13" fill="#e6edf3">
<rect width="100%" height="100%" rx="6" fill="#0d1117"/>
${rows.join("\n")}
</svg>
`,
);

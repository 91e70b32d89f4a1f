// Builds dist/: one bundle for each entry point, and the type declarations.
// Jest loads a module again for every test file, so one file for each entry is much cheaper than many small ones.
import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const entryPoints = {
  index: "src/index.ts",
  runtime: "src/runtime/index.ts",
  matchers: "src/matcher-pack/index.ts",
  cli: "src/tooling/cli/main.ts",
  "check-worker": "src/tooling/check/worker.ts",
  "content-mapper": "src/tooling/types/content-mapper.ts",
  config: "src/config/index.ts",
  "dependency-extractor": "src/transform/dependency-extractor.ts",
  preset: "src/config/preset.ts",
  transformer: "src/transform/transformer.ts",
  compiler: "src/transform/compiler.ts",
  resolver: "src/transform/resolver.ts",
  environment: "src/environment/node.ts",
  "environment-jsdom": "src/environment/jsdom.ts",
  "environment-scope": "src/environment/scope/scope.ts",
  prettier: "src/tooling/prettier/index.ts",
  tokio: "src/tokio-equivalent/index.ts",
  "typescript-plugin": "src/tooling/typescript-plugin/index.ts",
  eslint: "src/tooling/eslint/index.ts",
  knip: "src/tooling/knip/index.ts",
  "run-selected": "src/tooling/run/test-runner.ts",
  "write-snapshots": "src/tooling/snapshots/main.ts",
};

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints,
  outdir: "dist",
  bundle: true,
  // Any other package serves only the tooling, and is bundled so that it slows no install.
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  mainFields: ["module", "main"],
  platform: "node",
  format: "cjs",
  target: "node20",
  // V8 reads the runtime for each process and the compiler for each cold run. Names stay, for stacks and profiles.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 160,
  logLevel: "warning",
});
// esbuild lists a bundle's exports for the tools that read it without running it, but leaves the default one out.
for (const name of ["environment", "environment-jsdom"])
  appendFileSync(`dist/${name}.js`, "0&&(module.exports.default=TestEnvironment);\n");
const tsc = new URL("bin/tsc", import.meta.resolve("typescript-7/package.json"));
execFileSync(process.execPath, [fileURLToPath(tsc), "--noCheck"], { stdio: "inherit" });

// Builds the extension, as it is installed, into dist/ or into the folder that the argument names.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = dirname(fileURLToPath(import.meta.url));
const out = resolve(process.argv[2] ?? join(here, "dist"));
const manifest = JSON.parse(readFileSync(join(here, "package.json"), "utf8"));
const { version, contributes } = manifest;
// tsserver loads a plugin only as a package, and vsce packs node_modules only for a declared dependency.
const shim = contributes.typescriptServerPlugins[0].name;

function writeJson(path, value) {
  mkdirSync(dirname(join(out, path)), { recursive: true });
  writeFileSync(join(out, path), JSON.stringify(value, null, 2));
}

if (!process.argv[2]) rmSync(out, { recursive: true, force: true });
await build({
  absWorkingDir: here,
  entryPoints: {
    extension: "src/extension.ts",
    reporter: "src/testing/reporter.ts",
    "prettier-process": "src/prettier-process.ts",
    grammar: "src/grammar.ts",
    [`node_modules/${shim}/index`]: "src/tsserver-shim.ts",
  },
  outdir: out,
  bundle: true,
  external: ["vscode"],
  platform: "node",
  target: "node20",
  logLevel: "warning",
});

const { grammar } = createRequire(import.meta.url)(join(out, "grammar.js"));
for (const { scopeName, path } of contributes.grammars) writeJson(path, grammar(scopeName));
rmSync(join(out, "grammar.js"));

writeJson(`node_modules/${shim}/package.json`, { name: shim, version });
writeJson("package.json", { ...manifest, scripts: undefined, dependencies: { [shim]: version } });
for (const path of ["README.md", "icons", "language-configuration.json", "snippets.json"])
  cpSync(join(here, path), join(out, path), { recursive: true });
cpSync(join(here, "..", "..", "LICENSE"), join(out, "LICENSE"));
writeFileSync(join(out, ".vscodeignore"), "");

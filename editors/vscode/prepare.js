// Writes the files that the archive holds and the repository does not.
const { copyFileSync, mkdirSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { grammar } = require("./grammar");
const { contributes } = require("./package.json");

for (const { scopeName, path } of contributes.grammars) {
  mkdirSync(dirname(join(__dirname, path)), { recursive: true });
  writeFileSync(join(__dirname, path), JSON.stringify(grammar(scopeName), null, 2));
}
copyFileSync(join(__dirname, "..", "..", "LICENSE"), join(__dirname, "LICENSE"));

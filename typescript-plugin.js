// tsserver ignores a package's `exports`, so the plugin needs a real path.
module.exports = require("./dist/typescript-plugin.js");

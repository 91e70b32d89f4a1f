module.exports = require("./dist/preset.js").preset;

const { appendFileSync } = require("node:fs");

/** Hands one measurement to run.mjs. */
exports.record = (name, value) => appendFileSync(process.env.FIGURES, `${JSON.stringify({ name, value })}\n`);

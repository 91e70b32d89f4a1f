// Loaded with --require into a measured process.
process.on("exit", () => {
  require("node:fs").appendFileSync(process.env.PEAK_MEMORY, `${process.resourceUsage().maxRSS / 1024}\n`);
});

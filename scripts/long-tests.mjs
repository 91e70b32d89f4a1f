// Runs the property tests on many more cases, from a new seed. A script, since shells differ in how they set a variable.
import { spawnSync } from "node:child_process";

const { status } = spawnSync("npm test -- --testTimeout=3600000 e2e/properties", {
  shell: true,
  stdio: "inherit",
  env: { ...process.env, LETS_EXPECT_LONG: "1" },
});
process.exitCode = status ?? 1;

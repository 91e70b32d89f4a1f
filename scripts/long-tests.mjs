// Runs the property tests on many more cases, from a new seed. A script, since shells differ in how they set a variable.
import { execSync } from "node:child_process";

execSync("npm test -- --testTimeout=3600000 e2e/properties", {
  stdio: "inherit",
  env: { ...process.env, LETS_EXPECT_LONG: "1" },
});

import type * as Jsdom from "jest-environment-jsdom";
import { withClockModes } from "./mixin";

function jsdomEnvironment(): typeof Jsdom.TestEnvironment {
  try {
    require.resolve("jest-environment-jsdom");
  } catch {
    throw new Error("lets-expect/environment/jsdom needs a package: npm install --save-dev jest-environment-jsdom");
  }
  return (module.require("jest-environment-jsdom") as typeof Jsdom).TestEnvironment;
}

export default class LetsExpectJsdomEnvironment extends withClockModes(jsdomEnvironment()) {}

export { LetsExpectJsdomEnvironment as TestEnvironment };

import { jsdomEnvironment } from "./base";
import { withClockModes } from "./mixin";

export default class LetsExpectJsdomEnvironment extends withClockModes(jsdomEnvironment()) {}

export { LetsExpectJsdomEnvironment as TestEnvironment };

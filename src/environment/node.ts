import { nodeEnvironment } from "./base";
import { withClockModes } from "./mixin";
import { withLazyGlobals } from "./speedups/lazy-globals";

export default class LetsExpectNodeEnvironment extends withClockModes(withLazyGlobals(nodeEnvironment)) {}

export { LetsExpectNodeEnvironment as TestEnvironment, withClockModes };

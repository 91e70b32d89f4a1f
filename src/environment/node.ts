import { TestEnvironment as NodeEnvironment } from "jest-environment-node";
import { withClockModes } from "./mixin";

export default class LetsExpectNodeEnvironment extends withClockModes(NodeEnvironment) {}

export { LetsExpectNodeEnvironment as TestEnvironment, withClockModes };

import { TestEnvironment as NodeEnvironment } from "jest-environment-node";
import { withLetsExpect } from "./mixin";

export default class LetsExpectNodeEnvironment extends withLetsExpect(NodeEnvironment) {}

export { LetsExpectNodeEnvironment as TestEnvironment, withLetsExpect };

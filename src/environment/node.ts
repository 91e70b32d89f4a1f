import { TestEnvironment as NodeEnvironment } from "jest-environment-node";
import { withLetsExpect } from "./mixin";

export { withLetsExpect };

export default class LetsExpectNodeEnvironment extends withLetsExpect(NodeEnvironment) {}

import { TestEnvironment as JsdomEnvironment } from "jest-environment-jsdom";
import { withLetsExpect } from "./mixin";

export default class LetsExpectJsdomEnvironment extends withLetsExpect(JsdomEnvironment) {}

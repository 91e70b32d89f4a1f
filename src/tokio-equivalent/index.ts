export { advance, hold, now, pause, resume } from "./clock";
export { interval, type Interval, type IntervalOptions } from "./interval";
export { sleep, sleepUntil, yieldNow } from "./sleep";
export { JoinError, JoinHandle, spawn } from "./spawn";
export { Elapsed, timeout } from "./timeout";

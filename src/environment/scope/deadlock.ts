const CHECK_EVERY_MS = 100;
const QUIET_CHECKS = 7;
/** More processor time than this between two checks means that some thread works, if only out of our sight. */
const QUIET_MICROSECONDS = 10_000;

/** Calls `report` once nothing could have woken the test for a while. Gives the function that ends the watch. */
export function watchForDeadlock(mayWake: () => boolean, report: () => void): () => void {
  let quietChecks = 0;
  let usedBefore: number | undefined;
  const timer = setInterval(() => {
    const { user, system } = process.cpuUsage();
    const isComputing = usedBefore !== undefined && user + system - usedBefore > QUIET_MICROSECONDS;
    usedBefore = user + system;
    quietChecks = isComputing || mayWake() ? 0 : quietChecks + 1;
    if (quietChecks === QUIET_CHECKS) report();
  }, CHECK_EVERY_MS).unref();
  return () => clearInterval(timer);
}

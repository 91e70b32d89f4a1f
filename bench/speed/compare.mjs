const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

/**
 * Runs the entrants in turns, and prints each against the one named `base`. An entrant has a `name`, a function `run`,
 * and numbers of `warmUps` and `rounds`. Its time is that of its fastest run, since noise only adds time.
 */
export function compare(title, entrants, base) {
  for (const { run, warmUps } of entrants) for (let count = 0; count < warmUps; count++) run();
  const runs = new Map(entrants.map(({ name }) => [name, []]));
  for (let round = 0; entrants.some(({ rounds }) => round < rounds); round++) {
    for (const { name, run, rounds } of entrants) if (round < rounds) runs.get(name).push(run());
  }
  const seconds = (name) => Math.min(...runs.get(name).map((run) => run.seconds));
  const megabytes = (name) => median(runs.get(name).map((run) => run.megabytes));
  console.log(`\n${title}`);
  for (const { name, rounds } of entrants) {
    const figure = (of, unit, digits) =>
      `${of(name).toFixed(digits).padStart(7)} ${unit}  ${runs.has(base) ? (of(name) / of(base)).toFixed(2) : ""}`;
    // A native program, such as the tsc of TypeScript 7, reports no memory.
    const memory = runs.has(base) && megabytes(base) === 0 ? "" : figure(megabytes, "MB", 0);
    console.log(`  ${name.padEnd(20)}${figure(seconds, "s", 2)}  ${memory}  (${rounds} rounds)`);
  }
}

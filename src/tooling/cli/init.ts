import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { apply } from "../init/apply";
import { planInit } from "../init/init";
import { showChange, showNextStep } from "../init/report";

const OPTIONS = { yes: { type: "boolean", short: "y" }, "dry-run": { type: "boolean" } } as const;

const NOT_DONE = 1;

/** `lets-expect init` shows what it would change to set a project up, asks, and changes it. */
export async function runInit(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: OPTIONS });
  const plan = await planInit(process.cwd());
  const { changes } = plan.draft;
  for (const change of changes) say(showChange(change, plan.project));
  for (const note of plan.notes) say(note);

  if (changes.length === 0) say("There is nothing to change.");
  else if (values["dry-run"]) return end("This was a dry run, so nothing was changed.", 0);
  else {
    const answer = values.yes ? "yes" : await ask("Make these changes? [y/N] ");
    if (answer === undefined)
      return end("\nNothing was changed, as no answer came. Use --yes to skip the question.", NOT_DONE);
    if (!/^y(es)?$/i.test(answer.trim())) return end("Nothing was changed.", 0);
    try {
      apply(changes);
    } catch (error) {
      process.stderr.write(`Nothing was changed, because of this error: ${(error as Error).message}\n`);
      return NOT_DONE;
    }
    say(`Changed ${changes.length} ${changes.length === 1 ? "file" : "files"}.`);
  }
  return end(showNextStep(plan), 0);
}

function say(paragraph: string): void {
  process.stdout.write(`${paragraph}\n\n`);
}

function end(paragraph: string, exitCode: number): number {
  process.stdout.write(`${paragraph}\n`);
  return exitCode;
}

/** Undefined if the input ends first. */
async function ask(question: string): Promise<string | undefined> {
  process.stdout.write(question);
  const lines = createInterface({ input: process.stdin });
  const { value } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return value as string | undefined;
}

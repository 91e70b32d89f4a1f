import { type Files, type JestRun, Project } from "../support/project";

/** What each spec here starts with. `logged` is a test of what the tests since the last one have noted. */
const PRELUDE = `
const log: string[] = [];
const note = <T>(text: string, value?: T) => (log.push(text), value as T);
const open = (name: string) => note("open " + name, { name, [Symbol.dispose]: () => note("close " + name) });
const wait = (ms: number) => new Promise((end) => setTimeout(end, ms));
const never = () => new Promise<never>(() => {});
const logged = (...wanted: string[]) => describe("log", () => test("holds", () => expect(log.splice(0)).toEqual(wanted)));
`.replaceAll("\n", " ");

/** Runs the specs in one strict project, with the prelude on their first line. */
export function runSpecs(specs: Record<string, string>, others: Files = {}, args: string[] = []): Promise<JestRun> {
  const files = Object.entries(specs).map(([name, text]) => [name, PRELUDE + text]);
  const config = { preset: "lets-expect", testEnvironmentOptions: { strict: true } };
  return new Project({ ...Object.fromEntries(files), ...others, "jest.config.json": JSON.stringify(config) }).jest(
    args,
  );
}

/** All that the tests with `words` in their name reported. */
export function said({ tests }: JestRun, words: string): string {
  return tests.flatMap(({ fullName, failureMessages }) => (fullName.includes(words) ? failureMessages : [])).join("\n");
}

import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CHECKOUT, type Files, scratchFolder } from "../support/project";

const CLI = join(CHECKOUT, "dist", "cli.js");

/** A project that has lets-expect, Jest and only the packages that are named. `eslint=eslint-9` picks another copy. */
export class FreshProject {
  readonly root = scratchFolder();

  constructor(files: Files, packages: string[] = []) {
    for (const [name, content] of Object.entries({ "package.json": '{\n  "private": true\n}\n', ...files })) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
    this.link("lets-expect", CHECKOUT);
    for (const [name = "", copy = name] of ["jest", ...packages].map((each) => each.split("=")))
      this.link(name, join(CHECKOUT, "node_modules", copy));
  }

  path(name: string): string {
    return join(this.root, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  /** The bytes of every file, by its path. */
  files(folder = ""): Record<string, string> {
    const entries = readdirSync(this.path(folder), { withFileTypes: true }).filter(
      ({ name }) => name !== "node_modules",
    );
    return Object.fromEntries(
      entries.flatMap((entry) => {
        const name = folder + entry.name;
        return entry.isDirectory()
          ? Object.entries(this.files(`${name}/`))
          : [[name, readFileSync(this.path(name), "latin1")]];
      }),
    );
  }

  init(args = ["--yes"], { input = "", folder = "", node = [] as string[], env = {} } = {}) {
    const options = { cwd: this.path(folder), input, env: { ...process.env, ...env }, encoding: "utf8" } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...node, CLI, "init", ...args], options);
    return { exitCode: status, output: stdout + stderr };
  }

  /** Runs `init` twice. The second run has to change nothing. */
  setUp(folder = ""): string {
    const first = this.init(["--yes"], { folder });
    expect(first).toMatchObject({ exitCode: 0 });
    const files = this.files();
    expect(this.init(["--yes"], { folder }).output).toContain("There is nothing to change.");
    expect(this.files()).toEqual(files);
    return first.output;
  }

  private link(name: string, target: string): void {
    mkdirSync(dirname(this.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(target, this.path(`node_modules/${name}`), "junction");
  }
}

/** Lines, as a file. */
export const file = (...lines: string[]) => `${lines.join("\n")}\n`;

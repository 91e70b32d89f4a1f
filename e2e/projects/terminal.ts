import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";

const IN_A_PTY = "import pty, sys; pty.spawn(['sh', '-c', 'stty cols 200 rows 50; exec \"$@\"', 'sh'] + sys.argv[1:])";
const PATIENCE = 60_000;

/** A program in a real terminal. */
export class Terminal {
  private readonly child: ChildProcessWithoutNullStreams;
  private unread = "";

  constructor(command: string[], cwd: string) {
    // Jest is not interactive on a CI server.
    const env = { ...process.env, CI: "false", TERM: "xterm", FORCE_COLOR: "0" };
    this.child = spawn("python3", ["-c", IN_A_PTY, ...command], { cwd, env });
    this.child.stdout.setEncoding("utf8").on("data", (text: string) => (this.unread += text));
  }

  type(keys: string): void {
    this.child.stdin.write(keys);
  }

  /** Waits for the pattern, and gives all that was printed since the last call. */
  async read(pattern: RegExp): Promise<string> {
    const signal = AbortSignal.timeout(PATIENCE);
    for (;;) {
      const text = stripVTControlCharacters(this.unread).replaceAll("\r", "");
      if (pattern.test(text)) {
        this.unread = "";
        return text;
      }
      await once(this.child.stdout, "data", { signal }).catch(() => {
        throw new Error(`The terminal never showed ${pattern}:\n${text}`);
      });
    }
  }

  /** Closing the terminal hangs up on the program in it. */
  async close(): Promise<void> {
    if (this.child.kill()) await once(this.child, "close");
  }
}

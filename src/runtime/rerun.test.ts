import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { rerunCommand, shellWord } from "./rerun";

const HOSTILE = ["a b.lets:1", "it's.lets:1", "$(echo x)`y`.lets:1", "[id]/*.lets:1", 'a"b\\;&.lets:1', "~/a\nb:1"];

test("a test from a shared block is named by the line of its outermost use", () => {
  const command = rerunCommand(join(process.cwd(), "src", "größe.lets"), ["./a.shared.lets:2:3", "14:1", "27:5"]);
  expect(command).toBe("npx lets-expect run src/größe.lets:27");
});

test("a file's name can't be taken for a flag", () => {
  expect(rerunCommand(join(process.cwd(), "-u.lets"), "1:1")).toBe("npx lets-expect run ./-u.lets:1");
});

(process.platform === "win32" ? test.skip : test).each(HOSTILE)("a POSIX shell reads %j as it is", (text) => {
  expect(spawnSync("sh", ["-c", `printf %s ${shellWord(text, false)}`], { encoding: "utf8" }).stdout).toBe(text);
});

test("on Windows, double quotes are used unless a shell would expand what they hold", () => {
  expect(shellWord("my cart.lets:1", true)).toBe('"my cart.lets:1"');
  expect(shellWord("$user's.lets:1", true)).toBe("'$user''s.lets:1'");
});

// Writes inline snapshots into one spec. It is a process of its own, so that no mock of a test can reach it and the
// parser stays out of the test run. It reads a request from standard input, and prints the result.
import { readFileSync } from "node:fs";
import { writeSnapshots } from "./write-file";

process.stdout.write(JSON.stringify(writeSnapshots(JSON.parse(readFileSync(0, "utf8")))));

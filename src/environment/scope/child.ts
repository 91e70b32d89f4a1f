import type { ChildProcess } from "node:child_process";
import { Socket } from "node:net";
import { isListeningForData, traffic } from "../node-internals";
import { Exchange } from "./exchange";

/** A child process. It holds the clock for a bounded time after it starts, is written to, is killed, or exits. */
export class Child {
  private readonly exchange: Exchange;
  private readonly outputs: Socket[];
  private phase: string;

  constructor(
    private readonly process: ChildProcess,
    private phaseSince: number,
    private readonly limit: number,
  ) {
    const { stdin, stdout, stderr } = process;
    this.phase = this.currentPhase();
    this.outputs = [stdout, stderr].filter((stream) => stream instanceof Socket);
    this.exchange = new Exchange(() => (stdin instanceof Socket ? traffic(stdin).written : 0), -Infinity, limit);
    for (const output of this.outputs) this.exchange.listenTo(output);
  }

  release(): void {
    this.exchange.release();
  }

  isGone(): boolean {
    return this.hasExited() && this.outputs.every((output) => output.destroyed);
  }

  isExpected(now: number): boolean {
    const phase = this.currentPhase();
    if (phase !== this.phase) [this.phase, this.phaseSince] = [phase, now];
    const isRecent = now - this.phaseSince < this.limit;
    if (this.hasExited()) return isRecent && this.outputs.some(isListeningForData);
    return this.exchange.isOpen(now) || isRecent;
  }

  private currentPhase(): string {
    return `${this.process.stdin?.writableEnded} ${this.process.killed} ${this.hasExited()}`;
  }

  private hasExited(): boolean {
    return this.process.exitCode !== null || this.process.signalCode !== null;
  }
}

import type { Socket } from "node:net";
import { isListeningForData, isSpeakingHttp, serverOf, traffic } from "../node-internals";
import { Exchange } from "./exchange";

/** One end of a TCP, TLS or Unix connection. */
export class Connection {
  /** Set when the other end is in this process too. */
  otherEnd: Connection | undefined;
  readonly isAccepted: boolean;
  private readonly exchange: Exchange;
  private inTransit: { state: string; since: number } | undefined;

  constructor(
    public socket: Socket,
    now: number,
    private readonly limit: number,
  ) {
    this.isAccepted = serverOf(socket) !== undefined;
    this.exchange = new Exchange(() => traffic(this.socket).written, now, limit);
    this.exchange.listenTo(socket);
  }

  /** Once TLS is laid over a socket, the data arrives at the new one. */
  upgrade(socket: Socket): void {
    if (socket === this.socket) return;
    this.socket = socket;
    this.exchange.listenTo(socket);
  }

  release(): void {
    this.exchange.release();
  }

  /** The same text at both ends. Addresses are left out, as the ends may spell them differently. */
  route(): string {
    const { localPort, remotePort } = this.socket;
    return this.isAccepted ? `${remotePort}>${localPort}` : `${localPort}>${remotePort}`;
  }

  isExpecting(now: number): boolean {
    if (this.socket.connecting) return this.exchange.isOpen(now, true);
    if (!isListeningForData(this.socket)) return false;
    if (this.otherEnd) return this.isBehind(this.otherEnd.socket, now);
    const isHttp = isSpeakingHttp(this.socket);
    // What an HTTP server writes is an answer, not a question.
    return !(isHttp && this.isAccepted) && this.exchange.isOpen(now, isHttp);
  }

  /** Whether bytes, or the end of the stream, are on their way from the other end. */
  private isBehind(sender: Socket, now: number): boolean {
    const { read } = traffic(this.socket);
    const { written } = traffic(sender);
    const hasEnded = sender.destroyed || sender.writableFinished;
    if (read >= written && !hasEnded) return false;
    // They arrive at once. The limit is for the day when the two ends were wrongly paired.
    const state = `${read} ${written} ${hasEnded}`;
    if (this.inTransit?.state !== state) this.inTransit = { state, since: now };
    return now - this.inTransit.since < this.limit;
  }
}

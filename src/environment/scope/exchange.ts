import type { Readable } from "node:stream";

/** How long after a piece of an answer the next piece is still expected. */
const PAUSE_IN_ANSWER_MS = 20;

/** Tells whether another process owes us an answer, from the order of what is written and read. */
export class Exchange {
  private askedAt: number;
  private written: number;
  private writtenWhenAnswered: number | undefined;
  private answeredAt = -Infinity;
  private hasNews = false;
  private readonly streams: Readable[] = [];

  /** A peer that was met at `now` may speak first. */
  constructor(
    private readonly bytesWritten: () => number,
    now: number,
    private readonly limit: number,
  ) {
    this.askedAt = now;
    this.written = bytesWritten();
  }

  /** A `data` listener would make the stream flow, so this watches `push`, through which all its data passes. */
  listenTo(stream: Readable): void {
    const push = stream.push;
    this.streams.push(stream);
    stream.push = (...args) => {
      this.writtenWhenAnswered = this.bytesWritten();
      this.hasNews = true;
      return push.apply(stream, args);
    };
  }

  release(): void {
    for (const stream of this.streams.splice(0)) Reflect.deleteProperty(stream, "push");
  }

  /** `isIncomplete` says that the protocol knows of more to come, whatever has arrived. */
  isOpen(now: number, isIncomplete = false): boolean {
    const written = this.bytesWritten();
    if (written !== this.written) [this.written, this.askedAt] = [written, now];
    if (this.hasNews) [this.hasNews, this.answeredAt] = [false, now];
    if (now - this.askedAt >= this.limit) return false;
    return isIncomplete || this.writtenWhenAnswered !== written || now - this.answeredAt < PAUSE_IN_ANSWER_MS;
  }
}

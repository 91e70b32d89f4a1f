import asyncHooks, { AsyncResource, createHook, type HookCallbacks } from "node:async_hooks";
import { performance } from "node:perf_hooks";
import * as internals from "../node-internals";
import { FileRequests } from "./file-requests";
import { Peers } from "./peers";
import { TIMER_RESOURCE } from "./timer";

export const AN_IMMEDIATE = "setImmediate() or yieldNow(), called again and again";
export const A_REAL_TIMER = "a real timer";
/** Not work yet, but a reason to let the event loop turn again before deciding. */
export const RECENT_IO = "real I/O";

/** The libraries outside the sandbox that matter, such as jsdom, set short timers. Jest's reporters set longer ones. */
const SHORT_TIMER_MS = 20;
/** A closed handle or a posted message calls back in a later turn, and shows nowhere until then. */
const TURNS_AFTER_IO = 2;
const NODE_RESOURCES: object = (asyncHooks as { asyncWrapProviders?: object }).asyncWrapProviders ?? {};

interface BackgroundWork {
  /** Crypto and zlib work always ends. A worker thread, a name server or an addon may never call back. */
  kind: "crypto" | "zlib" | "remote";
  since: number;
}

/** Knows what real work is under way, and so whether a test is idle. */
export class Activity {
  private readonly peers: Peers;
  private readonly files: FileRequests;
  private readonly backgroundWork = new Map<number, BackgroundWork>();
  private readonly ports = new Set<number>();
  private readonly timers = new Set<NodeJS.Timeout>();
  /** When each kind of work that may go on for ever began to hold the clock without a break. */
  private readonly holdingSince = new Map<string, number>();
  private holds = 0;
  private turnsToWait = 0;
  /** While only promises are made, the answer can't change. That keeps a run of virtual timers fast. */
  private isKnownIdle = false;
  private isWatching = true;
  private skipsNextTimer = false;

  private readonly hook = createHook({
    init: (id, type, triggerId, resource) => {
      if (type !== "PROMISE" && type !== TIMER_RESOURCE && this.isWatching)
        this.onNewResource(id, type, triggerId, resource);
    },
    before: (id) => {
      this.files.calledBack(id);
      if (this.backgroundWork.size > 0) this.backgroundWork.delete(id);
      if (this.ports.size > 0 && this.ports.has(id)) this.noteRecentIo();
    },
    trackPromises: false,
  } as HookCallbacks);

  constructor(
    private readonly runner: internals.RunnerResources,
    private readonly limit: number,
  ) {
    this.peers = new Peers(runner.handles, limit);
    this.files = new FileRequests(limit);
  }

  start(): void {
    this.hook.enable();
    this.files.start();
    this.peers.start(this.testHandles());
  }

  stop(): void {
    this.hook.disable();
    this.peers.stop();
  }

  /** Gives the function that ends the hold. */
  hold(): () => void {
    this.holds++;
    return () => void this.holds--;
  }

  /** For the scope's own timers and immediates. */
  unwatched<T>(make: () => T): T {
    this.isWatching = false;
    try {
      return make();
    } finally {
      this.isWatching = true;
    }
  }

  ignoreNextTimer(): void {
    this.skipsNextTimer = true;
  }

  /** What keeps a paused clock from jumping now, in words for the user. Ask once in a turn of the event loop. */
  holdReason(): string | undefined {
    if (this.isKnownIdle) return this.holds > 0 ? "hold()" : undefined;
    const handles = this.testHandles();
    const work = this.realWork(handles);
    if (work) {
      if (work !== AN_IMMEDIATE || handles.length > 0) this.noteRecentIo();
      return work;
    }
    if (this.turnsToWait-- > 0) return RECENT_IO;
    this.isKnownIdle = handles.length === 0 && this.ports.size === 0 && this.timers.size === 0 && this.peers.isEmpty();
    this.turnsToWait = handles.length > 0 ? 1 : 0;
    return this.holds > 0 ? "hold()" : undefined;
  }

  /** False only if nothing real is left that could call the test back. */
  mayWake(): boolean {
    this.forgetEndedTimers();
    if (this.holds + this.backgroundWork.size + this.timers.size + this.ports.size > 0 || !this.peers.isEmpty())
      return true;
    const { immediates, timers, nameLookups } = internals.activeResources();
    const jestTimers = this.runner.timers + 1;
    return immediates + nameLookups > 0 || this.files.isBusy() || timers > jestTimers || this.testHandles().length > 0;
  }

  private onNewResource(id: number, type: string, triggerId: number, resource: object): void {
    this.isKnownIdle = false;
    if (internals.isQueueResource(type) || resource instanceof AsyncResource) return;
    const kind = internals.resourceKind(type);
    if (kind !== "timer") this.noteRecentIo();
    const begin = (kind: BackgroundWork["kind"]): void => {
      this.backgroundWork.set(id, { kind, since: performance.now() });
      this.noteRecentIo();
    };
    const end = (): void => void this.backgroundWork.delete(id);
    switch (kind) {
      case "timer":
        if (!this.skipsNextTimer) this.timers.add(resource as NodeJS.Timeout);
        this.skipsNextTimer = false;
        return;
      case "file":
        return this.files.begin(id, resource, triggerId);
      case "file handle":
        return this.files.opened(id, resource);
      case "zlib":
        return internals.onZlibWork(resource, () => begin(kind));
      case "crypto":
        return internals.onCryptoWork(resource, () => begin(kind), end);
      case "port":
        return void this.ports.add(id);
      case "remote":
        return begin(kind);
      case "other":
        // A type that Node does not list is a native addon's.
        if (!(type in NODE_RESOURCES) && "PROMISE" in NODE_RESOURCES) begin("remote");
    }
  }

  private noteRecentIo(): void {
    this.isKnownIdle = false;
    this.turnsToWait = TURNS_AFTER_IO;
  }

  private realWork(handles: object[]): string | undefined {
    this.forgetEndedTimers();
    const now = performance.now();
    const { immediates, nameLookups } = internals.activeResources();
    // These three keep track of time, so each is asked on every turn.
    const waitsForTimer = this.bounded(A_REAL_TIMER, [...this.timers].some(this.isWorthWaitingFor), now);
    const waitsForName = this.bounded("a name lookup", nameLookups > 0, now);
    const waitsForPeer = this.peers.holdReason(handles, now);
    if (immediates > 0) return AN_IMMEDIATE;
    if (waitsForTimer) return waitsForTimer;
    if (this.files.isBusy()) return "a file operation";
    for (const { kind, since } of this.backgroundWork.values()) {
      if (kind !== "remote") return `${kind} work`;
      if (now - since < this.limit) return "a worker thread, a DNS query or a native addon";
    }
    return waitsForName ?? waitsForPeer;
  }

  private bounded(work: string, isUnderWay: boolean, now: number): string | undefined {
    if (!isUnderWay) return void this.holdingSince.delete(work);
    const since = this.holdingSince.get(work) ?? now;
    this.holdingSince.set(work, since);
    return now - since < this.limit ? work : undefined;
  }

  /** Code that kept the real `setTimeout`, as React's scheduler does, has work to do when that fires. */
  private readonly isWorthWaitingFor = (timer: NodeJS.Timeout): boolean => {
    const { repeats, delay, callback } = internals.timerState(timer);
    const isFromSandbox = !(callback instanceof Function);
    return timer.hasRef() && !repeats && delay < (isFromSandbox ? this.limit : SHORT_TIMER_MS);
  };

  private forgetEndedTimers(): void {
    for (const timer of this.timers) if (!internals.timerState(timer).isLive) this.timers.delete(timer);
  }

  private testHandles(): object[] {
    return internals.activeHandles().filter((it) => !this.runner.handles.has(it) && !internals.isStandardStream(it));
  }
}

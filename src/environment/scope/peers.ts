import { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { Socket } from "node:net";
import { performance } from "node:perf_hooks";
import { serverOf, wireOf } from "../node-internals";
import { Child } from "./child";
import { Connection } from "./connection";

/** The sockets and child processes from which a test may be expecting something. */
export class Peers {
  private readonly connections = new Map<object, Connection>();
  private readonly children = new Map<ChildProcess, Child>();
  /** Sockets that may have no handle yet, or be unreferenced before we look. */
  private newSockets: Socket[] = [];
  /** When each connection of `fetch` was begun. A process's first is ready only once its parser is compiled. */
  private fetchesConnecting: number[] = [];

  private readonly listeners: Record<string, (message: unknown) => void> = {
    "net.client.socket": (message) => this.newSockets.push((message as { socket: Socket }).socket),
    "net.server.socket": (message) => this.newSockets.push((message as { socket: Socket }).socket),
    "undici:client:beforeConnect": () => this.fetchesConnecting.push(performance.now()),
    "undici:client:connected": () => this.fetchesConnecting.shift(),
    "undici:client:connectError": () => this.fetchesConnecting.shift(),
  };

  constructor(
    private readonly runnerHandles: WeakSet<object>,
    private readonly limit: number,
  ) {}

  /** What is open already counts as idle until the test uses it. */
  start(handles: object[]): void {
    for (const [channel, listener] of Object.entries(this.listeners)) subscribe(channel, listener);
    this.track(handles, -Infinity);
  }

  stop(): void {
    for (const [channel, listener] of Object.entries(this.listeners)) unsubscribe(channel, listener);
    for (const peer of [...this.connections.values(), ...this.children.values()]) peer.release();
  }

  isEmpty(): boolean {
    this.forgetClosed();
    return this.connections.size + this.children.size + this.newSockets.length + this.fetchesConnecting.length === 0;
  }

  holdReason(handles: object[], now: number): string | undefined {
    this.track([...handles, ...this.newSockets.splice(0)], now);
    this.forgetClosed();
    const connections = [...this.connections.values()];
    pairUp(connections);
    // Each notes the time of what changed, so none may be skipped.
    const busyChildren = [...this.children.values()].filter((child) => child.isExpected(now));
    const busyConnections = connections.filter((connection) => connection.isExpecting(now));
    if (busyChildren.length > 0) return "a child process (see ioHoldLimit)";
    if (busyConnections.length > 0) return "a socket that expects data (see ioHoldLimit)";
    return this.fetchesConnecting.some((since) => now - since < this.limit) ? "a fetch() that connects" : undefined;
  }

  private track(handles: object[], now: number): void {
    for (const handle of handles) {
      if (!(handle instanceof ChildProcess) || this.children.has(handle)) continue;
      this.children.set(handle, new Child(handle, now, this.limit));
    }
    const childPipes = new Set<unknown>([...this.children.keys()].flatMap((child) => child.stdio ?? []));
    for (const handle of handles) {
      if (!(handle instanceof Socket) || handle.destroyed || childPipes.has(handle)) continue;
      // A server from `globalSetup` waits in real time even when Jest runs in band, so it counts as another process.
      if (this.runnerHandles.has(serverOf(handle) ?? handle)) continue;
      const wire = wireOf(handle) ?? handle;
      const known = this.connections.get(wire);
      if (!known) this.connections.set(wire, new Connection(handle, now, this.limit));
      else if ("encrypted" in handle) known.upgrade(handle);
    }
  }

  private forgetClosed(): void {
    this.newSockets = this.newSockets.filter((socket) => !socket.destroyed);
    for (const [wire, connection] of this.connections) {
      // A socket that tries a host's next address gets a new handle.
      if (!connection.socket.destroyed && (wireOf(connection.socket) ?? connection.socket) === wire) continue;
      connection.release();
      this.connections.delete(wire);
    }
    for (const [process, child] of this.children) if (child.isGone()) this.children.delete(process);
  }
}

/** Finds the connections that have both ends in this process. */
function pairUp(connections: Connection[]): void {
  const single = connections.filter((connection) => !connection.otherEnd && !connection.socket.connecting);
  const callers = new Map<string, Connection[]>();
  for (const caller of single.filter((connection) => !connection.isAccepted)) {
    callers.set(caller.route(), [...(callers.get(caller.route()) ?? []), caller]);
  }
  for (const accepted of single.filter((connection) => connection.isAccepted)) {
    // Unix sockets have no addresses to match, but they are accepted in the order of their calls.
    const caller = callers.get(accepted.route())?.shift();
    if (caller) [accepted.otherEnd, caller.otherEnd] = [caller, accepted];
  }
}

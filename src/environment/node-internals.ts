// All that the environment knows of Node beyond its documentation. Each reading has a fallback for a Node that lacks it.
import type { Socket } from "node:net";
import { setImmediate as realTurn } from "node:timers/promises";
import { getSystemErrorName } from "node:util";
import type * as V8 from "node:v8";
import { runInNewContext } from "node:vm";

/** The sockets, servers, children, ports and watchers that keep the process alive. */
export function activeHandles(): object[] {
  return (process as { _getActiveHandles?: () => object[] })._getActiveHandles?.() ?? [];
}

export function isStandardStream(handle: object): boolean {
  const { _isStdio, fd } = handle as { _isStdio?: boolean; fd?: number };
  return _isStdio === true || fd === 0;
}

export interface ActiveResources {
  immediates: number;
  timers: number;
  nameLookups: number;
}

export function activeResources(): ActiveResources {
  const found = { immediates: 0, timers: 0, nameLookups: 0 };
  for (const name of process.getActiveResourcesInfo()) {
    if (name === "Immediate") found.immediates++;
    else if (name === "Timeout") found.timers++;
    else if (name.endsWith("InfoReqWrap")) found.nameLookups++;
  }
  return found;
}

/** What Jest itself has open while a file runs. */
export interface RunnerResources {
  handles: WeakSet<object>;
  timers: number;
}

export function recordRunnerResources(): RunnerResources {
  // In band, the reporter has one lasting timer. Any other that is set now may be gone by the time a test waits.
  return { handles: new WeakSet(activeHandles()), timers: Math.min(activeResources().timers, 1) };
}

export type ResourceKind = "timer" | "file" | "file handle" | "crypto" | "zlib" | "remote" | "port" | "other";

/** Sorts the `type` that async_hooks gives for a new resource. */
export function resourceKind(type: string): ResourceKind {
  if (type.startsWith("FSREQ") || type === "FILEHANDLECLOSEREQ") return "file";
  if (type === "FILEHANDLE") return "file handle";
  if (type === "Timeout") return "timer";
  if (type === "ZLIB") return "zlib";
  if (type === "WORKER" || type === "QUERYWRAP") return "remote";
  if (type === "MESSAGEPORT" || type === "UDPWRAP") return "port";
  return /^[A-Z0-9]+REQUEST$/.test(type) && !type.startsWith("HTTP") ? "crypto" : "other";
}

export function isQueueResource(type: string): boolean {
  return type === "Immediate" || type === "TickObject" || type === "Microtask";
}

/** Whether async_hooks will announce the end of this file request. Ask it only after the call that made the request. */
export function hasOwnCallback(request: object): boolean {
  const isClosing = request.constructor?.name === "FileHandleCloseReq";
  return isClosing || "oncomplete" in request || "ondone" in request || "promise" in request;
}

/** By their async ids. From Node 26 on, those for a whole file are missing. */
export function fileRequestsUnderWay(): [number, object][] {
  const requests = (process as { _getActiveRequests?: () => { getAsyncId?(): number }[] })._getActiveRequests?.() ?? [];
  return requests
    .filter((request) => request.constructor?.name.startsWith("FSReq") && hasOwnCallback(request))
    .flatMap((request): [number, object][] => (request.getAsyncId ? [[request.getAsyncId(), request]] : []));
}

/** A text that changes when a file handle has read some more, and when it is closed. */
export function streamState(handle: object): string {
  const { bytesRead, fd } = handle as { bytesRead?: number; fd?: number };
  return `${bytesRead} ${fd}`;
}

let gc: (() => void) | undefined = globalThis.gc;

/** Gets at V8's collector in the way that Jest's leak detector does. */
export function collectGarbage(): void {
  if (!gc) {
    const { setFlagsFromString } = module.require("node:v8") as typeof V8;
    setFlagsFromString("--expose-gc");
    gc = runInNewContext("globalThis.gc") as typeof gc;
    setFlagsFromString("--no-expose-gc");
  }
  gc?.();
}

function afterCall(resource: object, name: string, listener: (result: unknown) => void): void {
  const method = Reflect.get(resource, name) as ((...args: unknown[]) => unknown) | undefined;
  if (typeof method !== "function") return;
  Reflect.set(resource, name, (...args: unknown[]) => {
    const result = method.apply(resource, args);
    listener(result);
    return result;
  });
}

/**
 * A crypto job that goes to the thread pool ends with a callback or, from Node 24 on, may end with a promise.
 * A synchronous call makes a job too, which has neither.
 */
export function onCryptoWork(job: object, begin: () => void, end: () => void): void {
  afterCall(job, "run", (result) => {
    if (result instanceof Promise) result.then(end, end);
    if (result instanceof Promise || "ondone" in job) begin();
  });
}

/** A zlib resource lasts as long as its stream. It has work in the thread pool from each `write` to the next callback. */
export function onZlibWork(handle: object, begin: () => void): void {
  afterCall(handle, "write", begin);
}

export interface TimerState {
  isLive: boolean;
  repeats: boolean;
  delay: number;
  callback: unknown;
}

export function timerState(timer: unknown): TimerState {
  const fields = timer as { _destroyed?: boolean; _repeat?: unknown; _idleTimeout?: number; _onTimeout?: unknown };
  return {
    isLive: fields._destroyed !== true,
    repeats: Boolean(fields._repeat),
    delay: fields._idleTimeout ?? Infinity,
    callback: fields._onTimeout,
  };
}

interface StreamHandle {
  bytesRead?: number;
  bytesWritten?: number;
  reading?: boolean;
  hasRef?: () => boolean;
  getsockname?: (address: object) => number;
  _parent?: StreamHandle;
}

interface SocketFields {
  _handle?: StreamHandle | null;
  _readableState?: { ended?: boolean };
  server?: object | null;
  _server?: object | null;
  parser?: unknown;
}

/** What stands for a socket's connection. A TLS socket and the plain one beneath it share it. */
export function wireOf(socket: Socket): StreamHandle | undefined {
  const handle = (socket as SocketFields)._handle ?? undefined;
  return handle?._parent ?? handle;
}

/** Bytes as they crossed the wire, so TLS handshakes count, and what waits in a corked stream does not. */
export function traffic(socket: Socket): { read: number; written: number } {
  const wire = wireOf(socket);
  return { read: wire?.bytesRead ?? socket.bytesRead, written: wire?.bytesWritten ?? socket.bytesWritten };
}

/** False when back pressure or the end of the stream means that nothing which arrives would be noticed. */
export function isListeningForData(socket: Socket): boolean {
  const { _handle, _readableState } = socket as SocketFields;
  return !socket.destroyed && _handle?.reading !== false && _readableState?.ended !== true && !hasClosedHandle(socket);
}

/** nock and msw lend a socket's handle to a stand-in, which closes it without telling the socket. */
function hasClosedHandle(socket: Socket): boolean {
  const status = wireOf(socket)?.getsockname?.({}) ?? 0;
  return status < 0 && getSystemErrorName(status) === "EBADF";
}

/** The server that accepted the socket, if one did. */
export function serverOf(socket: Socket): object | undefined {
  const { server, _server } = socket as SocketFields;
  return server ?? _server ?? undefined;
}

/** True of an HTTP server's sockets, and of a client's from the request to the end of the response. */
export function isSpeakingHttp(socket: Socket): boolean {
  if ((socket as SocketFields).parser) return true;
  // `fetch` keeps its parser under a symbol, and unrefs the socket between requests.
  const isFetch = Object.getOwnPropertySymbols(socket).some((symbol) => symbol.description === "parser");
  return isFetch && wireOf(socket)?.hasRef?.() === true;
}

/**
 * Has Node tell of floating rejections now. By itself it does so only when the event loop turns, and a turn lets the
 * reporter set a timer that keeps Jest from exiting for another 100 ms.
 */
export async function flushRejections(): Promise<void> {
  const { _tickCallback } = process as { _tickCallback?: () => void };
  if (!_tickCallback) return realTurn();
  // A tick comes only once no microtask is left.
  await new Promise((resolve) => process.nextTick(resolve));
  _tickCallback();
}

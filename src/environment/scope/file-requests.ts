import { performance } from "node:perf_hooks";
import { collectGarbage, fileRequestsUnderWay, hasOwnCallback, streamState } from "../node-internals";

/** A request that has taken this long may be one that Node never sent off. */
const SUSPICIOUS_AFTER_MS = 250;

interface Request {
  resource: WeakRef<object>;
  since: number;
  survivedCollection: boolean;
  /** The file handle that asked for it, if one did, and that handle's state at the time. */
  stream?: { handle: object; state: string };
}

/**
 * The file operations that are under way. Node's list of active resources lacks some and keeps others for ever, so
 * each is followed from the moment that async_hooks announces it to its callback.
 */
export class FileRequests {
  private readonly requests = new Map<number, Request>();
  private readonly handles = new Map<number, WeakRef<object>>();

  constructor(private readonly limit: number) {}

  /** Takes in what began before the test. */
  start(): void {
    for (const [id, resource] of fileRequestsUnderWay()) this.begin(id, resource);
  }

  opened(id: number, handle: object): void {
    this.handles.set(id, new WeakRef(handle));
  }

  begin(id: number, resource: object, triggerId = 0): void {
    const handle = this.handles.get(triggerId)?.deref();
    const stream = handle && { handle, state: streamState(handle) };
    this.requests.set(id, {
      resource: new WeakRef(resource),
      since: performance.now(),
      survivedCollection: false,
      stream,
    });
  }

  calledBack(id: number): void {
    if (this.requests.size === 0 || this.requests.delete(id)) return;
    const handle = this.handles.get(id)?.deref();
    if (handle) this.forget((request) => request.stream?.handle === handle && neverCallsBack(request));
  }

  isBusy(): boolean {
    if (this.requests.size === 0) return false;
    const now = performance.now();
    this.collectUnsent(now);
    this.forget((request) => {
      const { resource, since, stream } = request;
      if (!neverCallsBack(request)) return false;
      if (now - since >= this.limit) return true;
      return stream ? streamState(stream.handle) !== stream.state : resource.deref() === undefined;
    });
    return this.requests.size > 0;
  }

  /** A call that throws for a bad argument leaves a request behind. It is the only kind that counts as garbage. */
  private collectUnsent(now: number): void {
    const requests = [...this.requests.values()];
    if (requests.some(({ since }) => now - since < SUSPICIOUS_AFTER_MS)) return;
    if (requests.some(({ survivedCollection }) => !survivedCollection)) collectGarbage();
    for (const request of requests) request.survivedCollection = true;
  }

  private forget(isOver: (request: Request) => boolean): void {
    for (const [id, request] of this.requests) if (isOver(request)) this.requests.delete(id);
  }
}

/** True of a request that was collected, and of a read for a Blob or `respondWithFile`, whose end shows on its handle. */
function neverCallsBack({ resource }: Request): boolean {
  return !hasOwnCallback(resource.deref() ?? {});
}

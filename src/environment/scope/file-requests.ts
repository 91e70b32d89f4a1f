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
  /** From the async id of a trigger to that of its last request. */
  private readonly lastAskedBy = new Map<number, number>();
  private fromBefore: number[] = [];
  private readonly handles = new Map<number, WeakRef<object>>();

  constructor(private readonly limit: number) {}

  /** Takes in what began before the test. */
  start(): void {
    for (const [id, resource] of fileRequestsUnderWay()) this.begin(id, resource);
    this.fromBefore = [...this.requests.keys()];
  }

  opened(id: number, handle: object): void {
    this.handles.set(id, new WeakRef(handle));
  }

  begin(id: number, resource: object, triggerId = 0): void {
    if (this.requests.size === 0) this.lastAskedBy.clear();
    this.lastAskedBy.set(triggerId, id);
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
    // A file handle calls back for the read that it asked for.
    const asked = this.lastAskedBy.get(id) ?? 0;
    const request = this.requests.get(asked);
    if (request && neverCallsBack(request)) this.requests.delete(asked);
  }

  isBusy(): boolean {
    if (this.requests.size === 0) return false;
    const now = performance.now();
    this.forgetStartOfTest();
    this.collectUnsent(now);
    for (const [id, request] of this.requests) if (this.hasEndedSilently(request, now)) this.requests.delete(id);
    return this.requests.size > 0;
  }

  /** The test may have begun inside a request's callback, where Node still lists that request. */
  private forgetStartOfTest(): void {
    if (this.fromBefore.length === 0) return;
    const underWay = new Map(fileRequestsUnderWay());
    for (const id of this.fromBefore.splice(0)) if (!underWay.has(id)) this.requests.delete(id);
  }

  /** A call that throws for a bad argument leaves a request behind. It is the only kind that counts as garbage. */
  private collectUnsent(now: number): void {
    const requests = [...this.requests.values()];
    if (requests.some(({ since }) => now - since < SUSPICIOUS_AFTER_MS)) return;
    if (requests.some(({ survivedCollection }) => !survivedCollection)) collectGarbage();
    for (const request of requests) request.survivedCollection = true;
  }

  private hasEndedSilently(request: Request, now: number): boolean {
    const { resource, since, stream } = request;
    if (!neverCallsBack(request)) return false;
    if (now - since >= this.limit) return true;
    return stream ? streamState(stream.handle) !== stream.state : resource.deref() === undefined;
  }
}

/** True of a request that was collected, and of a read for a Blob or `respondWithFile`, whose end shows on its handle. */
function neverCallsBack({ resource }: Request): boolean {
  return !hasOwnCallback(resource.deref() ?? {});
}

// As it loads, jest-environment-node asks for the descriptor of every global. From Node 22 on that makes Node load
// `fetch` and the web streams in each process, where it would otherwise wait for their first use.

const COSTLY =
  /^(?:FormData|Headers|Request|Response|WebSocket|EventSource|(?:Message|Close|Error)Event|(?:Readable|Writable|Transform)\w*Stream\w*|\w+QueuingStrategy|(?:TextEncoder|TextDecoder|Compression|Decompression)Stream)$/;

/** The descriptors that Jest has been given in place of the real ones. */
const standIns = new Map<string, PropertyDescriptor>();

/** Call it around the first `require` of jest-environment-node. Jest takes the costly globals for getters then. */
export function withLazyGlobals<Loaded>(load: () => Loaded): Loaded {
  const { getOwnPropertyDescriptor } = Object;
  Object.getOwnPropertyDescriptor = (owner, key) => {
    const isCostly = owner === globalThis && typeof key === "string" && COSTLY.test(key) && Object.hasOwn(owner, key);
    if (!isCostly) return getOwnPropertyDescriptor(owner, key);
    const enumerable = Object.prototype.propertyIsEnumerable.call(globalThis, key);
    const standIn = { configurable: true, enumerable, get: (): unknown => Reflect.get(globalThis, key) };
    standIns.set(key, standIn);
    return standIn;
  };
  try {
    return load();
  } finally {
    Object.getOwnPropertyDescriptor = getOwnPropertyDescriptor;
  }
}

/** The options are known only after the environment has loaded, so `speedups: false` takes the stand-ins back. */
export function loadLazyGlobals(): void {
  for (const [key, standIn] of standIns) {
    delete standIn.get;
    Object.assign(standIn, Object.getOwnPropertyDescriptor(globalThis, key));
  }
  standIns.clear();
}

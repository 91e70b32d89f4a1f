/**
 * Every asynchronous function of these modules holds a paused clock while it runs, and frees it afterwards. A function
 * that a new Node adds fails the last tests until it is given its arguments here, or is named as synchronous.
 *
 * The limit is out of reach, so a clock that stays held runs into Jest's timeout.
 * @jest-environment-options {"ioHoldLimit": 3600000}
 */
import childProcess from "node:child_process";
import crypto from "node:crypto";
import dns from "node:dns";
import { once } from "node:events";
import fs from "node:fs";
import http2 from "node:http2";
import { join } from "node:path";
import { constants, PerformanceObserver, performance as real } from "node:perf_hooks";
import { buffer } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import zlib from "node:zlib";
import { now, pause, sleep, timeout } from "lets-expect/tokio";
import { scratchFolder } from "../support/project";
import { STALL_MS, threadPoolStaller } from "./thread-pool";

jest.setTimeout(30_000);

const DATA = crypto.randomBytes(100_000);
const root = scratchFolder();
let pool, folder, file, link, empty, fresh, fd, handle;

let forcedCollections = 0;
const collections = new PerformanceObserver((list) => {
  const isForced = ({ detail }) => detail.flags & constants.NODE_PERFORMANCE_GC_FLAGS_FORCED;
  forcedCollections += list.getEntries().filter(isForced).length;
});

beforeAll(async () => {
  pool = await threadPoolStaller(root);
  collections.observe({ entryTypes: ["gc"] });
});
afterAll(() => (collections.disconnect(), pool.stop()));

beforeEach(async () => {
  folder = fs.mkdtempSync(join(root, "case-"));
  [file, link, empty, fresh] = ["file", "link", "empty", "fresh"].map((name) => join(folder, name));
  fs.writeFileSync(file, DATA);
  fs.mkdirSync(empty);
  fs.symlinkSync(empty, link, "junction");
  fd = fs.openSync(file, "r+");
  handle = await fs.promises.open(file, "r+");
});
afterEach(() => (fs.closeSync(fd), handle.close()));

const calledBack = (call, ...args) =>
  new Promise((resolve, reject) => call(...args, (error, value) => (error?.code ? reject(error) : resolve(value))));

async function drained(value) {
  if (value?.[Symbol.asyncIterator]) for await (const item of value) void item;
  else await value?.close?.();
}

const owner = () => [fs.statSync(file).uid, fs.statSync(file).gid];
const ON_PATHS = {
  access: () => [file],
  appendFile: () => [file, DATA],
  chmod: () => [file, 0o600],
  chown: () => [file, ...owner()],
  copyFile: () => [file, fresh],
  cp: () => [empty, fresh, { recursive: true }],
  glob: () => ["*", { cwd: folder }],
  lchown: () => [link, ...owner()],
  link: () => [file, fresh],
  lstat: () => [link],
  lutimes: () => [link, 1, 1],
  mkdir: () => [join(fresh, "a", "b"), { recursive: true }],
  mkdtemp: () => [fresh],
  mkdtempDisposable: () => [fresh],
  opendir: () => [folder],
  readdir: () => [folder, { recursive: true }],
  readFile: () => [file],
  readlink: () => [link],
  realpath: () => [link],
  rename: () => [empty, fresh],
  rm: () => [empty, { recursive: true }],
  rmdir: () => [empty],
  stat: () => [file],
  statfs: () => [file],
  symlink: () => [empty, fresh, "junction"],
  truncate: () => [file, 1],
  unlink: () => [link],
  utimes: () => [file, 1, 1],
  writeFile: () => [fresh, DATA],
  ...(process.platform === "darwin" && { lchmod: () => [link, 0o700] }),
};
const ON_OPEN_FILES = {
  chmod: () => [0o600],
  chown: owner,
  datasync: () => [],
  read: () => [Buffer.alloc(10), 0, 10, 0],
  readv: () => [[Buffer.alloc(10)]],
  stat: () => [],
  sync: () => [],
  truncate: () => [1],
  utimes: () => [1, 1],
  write: () => [DATA],
  writev: () => [[DATA]],
};
const WITH_FD = { read: "read", readv: "readv", write: "write", writev: "writev", utimes: "futimes" };

const keys = crypto.generateKeyPairSync("ed25519");
const agreeing = crypto.generateKeyPairSync("x25519");
const kem = () => crypto.generateKeyPairSync("ml-kem-768" as "x25519");
const CRYPTO = {
  argon2: () => [
    "argon2id",
    { message: "a", nonce: DATA.subarray(0, 16), parallelism: 1, tagLength: 8, memory: 8, passes: 1 },
  ],
  checkPrime: () => [7n],
  decapsulate: (pair = kem()) => [pair.privateKey, crypto["encapsulate"](pair.publicKey).ciphertext],
  encapsulate: () => [kem().publicKey],
  generateKey: () => ["hmac", { length: 64 }],
  generateKeyPair: () => ["ed25519", {}],
  generatePrime: () => [32],
  hkdf: () => ["sha256", "a", "b", "c", 8],
  pbkdf2: () => ["a", "b", 1, 8, "sha256"],
  randomBytes: () => [8],
  randomFill: () => [Buffer.alloc(8)],
  randomInt: () => [8],
  scrypt: () => ["a", "b", 8, { N: 16 }],
  sign: () => [null, DATA, keys.privateKey],
  verify: () => [null, DATA, keys.publicKey, crypto.sign(null, DATA, keys.privateKey)],
  // It takes a callback from Node 23.11 on.
  ...(crypto.diffieHellman.length > 1 && { diffieHellman: () => [agreeing] }),
};

// Its types lack what newer versions of Node have.
const subtle = Object(crypto.webcrypto.subtle);
const AES = { name: "AES-GCM", iv: DATA.subarray(0, 12), length: 128 };
const HKDF = { name: "HKDF", hash: "SHA-256", salt: DATA.subarray(0, 8), info: DATA.subarray(0, 8) };
const aes = () => subtle.generateKey(AES, true, ["encrypt", "decrypt", "wrapKey", "unwrapKey"]);
const signing = () => subtle.generateKey({ name: "ECDSA", namedCurve: "P-256" }, true, ["sign", "verify"]);
const deriving = () => subtle.importKey("raw", AES.iv, "HKDF", false, ["deriveBits", "deriveKey"]);
const ECDSA = { name: "ECDSA", hash: "SHA-256" };
const KEM = "ML-KEM-768";
const encapsulating = () =>
  subtle.generateKey(KEM, true, ["encapsulateBits", "encapsulateKey", "decapsulateBits", "decapsulateKey"]);
const encapsulated = async () => {
  const { publicKey, privateKey } = await encapsulating();
  return [KEM, privateKey, (await subtle.encapsulateBits(KEM, publicKey)).ciphertext];
};
const AS_AES = ["AES-GCM", true, ["encrypt"]];
const SUBTLE = {
  decapsulateBits: encapsulated,
  decapsulateKey: async () => [...(await encapsulated()), ...AS_AES],
  decrypt: () => aes().then(async (key) => [AES, key, await subtle.encrypt(AES, key, DATA)]),
  deriveBits: async () => [HKDF, await deriving(), 128],
  deriveKey: async () => [HKDF, await deriving(), AES, true, ["encrypt"]],
  digest: () => ["SHA-256", DATA],
  encapsulateBits: async () => [KEM, (await encapsulating()).publicKey],
  encapsulateKey: async () => [KEM, (await encapsulating()).publicKey, ...AS_AES],
  encrypt: async () => [AES, await aes(), DATA],
  exportKey: async () => ["spki", (await signing()).publicKey],
  generateKey: () => [AES, true, ["encrypt"]],
  getPublicKey: async () => [(await signing()).privateKey, ["verify"]],
  importKey: () => ["raw", DATA.subarray(0, 16), ...AS_AES],
  sign: async () => [ECDSA, (await signing()).privateKey, DATA],
  unwrapKey: () => aes().then(async (key) => ["raw", await subtle.wrapKey("raw", key, key, AES), key, AES, ...AS_AES]),
  verify: async () => [ECDSA, (await signing()).publicKey, DATA.subarray(0, 64), DATA],
  wrapKey: () => aes().then((key) => ["raw", key, key, AES]),
};

const TEXT = DATA.subarray(0, 2000);
const ZLIB = {
  brotliCompress: () => TEXT,
  brotliDecompress: () => zlib.brotliCompressSync(TEXT),
  deflate: () => DATA,
  deflateRaw: () => DATA,
  gunzip: () => zlib.gzipSync(DATA),
  gzip: () => DATA,
  inflate: () => zlib.deflateSync(DATA),
  inflateRaw: () => zlib.deflateRawSync(DATA),
  unzip: () => zlib.gzipSync(DATA),
  zstdCompress: () => DATA,
  zstdDecompress: () => zlib["zstdCompressSync"](DATA),
};

/** By name: makes the arguments, and gives the call. */
const CASES = new Map<string, () => (() => unknown) | Promise<() => unknown>>();

function add(prefix, module, table, call) {
  for (const [name, args] of Object.entries<() => unknown>(table)) {
    if (!(name in module)) continue;
    CASES.set(`${prefix}.${name}`, async () => {
      const given = await args();
      return () => call(name, given);
    });
  }
}

add("fs", fs, ON_PATHS, (name, args) => calledBack(fs[name], ...args).then(drained));
add("fs.promises", fs.promises, ON_PATHS, async (name, args) => drained(await fs.promises[name](...args)));
add("handle", ON_OPEN_FILES, ON_OPEN_FILES, (name, args) => handle[name](...args));
for (const [name, args] of Object.entries(ON_OPEN_FILES)) {
  add("fs", fs, { [WITH_FD[name] ?? `f${name}`]: args }, (name, args) => calledBack(fs[name], fd, ...args));
}
add("crypto", crypto, CRYPTO, (name, args) => calledBack(crypto[name], ...args));
add("subtle", subtle, SUBTLE, (name, args) => subtle[name](...args));
add("zlib", zlib, ZLIB, (name, input) => calledBack(zlib[name], input));
for (const [name, input] of Object.entries(ZLIB)) {
  const streaming = { [`create${name[0].toUpperCase()}${name.slice(1)}`]: input };
  add("zlib", zlib, streaming, (name, input) => buffer(zlib[name]().end(input)));
}

async function served(respond) {
  const server = http2.createServer().on("stream", respond);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const session = http2.connect(`http://127.0.0.1:${(server.address() as { port: number }).port}`);
  expect(await buffer(session.request())).toHaveLength(DATA.length);
  session.close();
  await calledBack(server.close.bind(server));
}

const zip = Object(zlib);
const OTHERS = {
  "fs.close": () => calledBack(fs.close, fs.openSync(file, "r")),
  "fs.createReadStream": () => buffer(fs.createReadStream(file)),
  "fs.createWriteStream": () => finished(fs.createWriteStream(fresh).end(DATA)),
  "fs.exists": () => calledBack(fs.exists, file),
  "fs.open": () => calledBack(fs.open, file).then(fs.closeSync as never),
  "fs.openAsBlob": async () => (await fs.openAsBlob(file)).arrayBuffer(),
  "fs.openAsBlob, read in part": async () => (await fs.openAsBlob(file)).stream().getReader().read(),
  "fs.readFile of a large file": () => calledBack(fs.readFile, process.execPath),
  "fs.readFile of a missing file": () => expect(calledBack(fs.readFile, fresh)).rejects.toThrow("ENOENT"),
  "fs.realpath.native": () => calledBack(fs.realpath.native, link),
  "fs.promises.open": () => fs.promises.open(file).then(drained),
  "fs.promises.writeFile of a large file": () => fs.promises.writeFile(fresh, Buffer.alloc(5_000_000)),
  "handle.appendFile": () => handle.appendFile(DATA),
  "handle.close": () => handle.close(),
  "handle.createReadStream": () => buffer(handle.createReadStream()),
  "handle.createWriteStream": () => finished(handle.createWriteStream().end(DATA)),
  "handle.readableWebStream": () => drained(handle.readableWebStream()),
  "handle.readFile": () => handle.readFile(),
  "handle.readLines": () => drained(handle.readLines()),
  "handle.writeFile": () => handle.writeFile(DATA),
  "http2 respondWithFile": () => served((stream) => stream.respondWithFile(file)),
  "http2 respondWithFD": () => served((stream) => (pool.stall(), stream.respondWithFD(fd))),
  "dns.lookup": () => calledBack(dns.lookup, "localhost"),
  "dns.promises.lookup": () => dns.promises.lookup("localhost"),
  "child_process.exec": () => calledBack(childProcess.exec, "echo hello"),
  "child_process.execFile": () => calledBack(childProcess.execFile, process.execPath, ["--version"]),
  "child_process.fork": () => (fs.writeFileSync(fresh, ""), once(childProcess.fork(fresh, { execArgv: [] }), "exit")),
  "child_process.spawn": () => once(childProcess.spawn(process.execPath, ["--version"]), "close"),
  ...(zip.createZipArchive && {
    "zlib.createZipArchive": async () => drained(zip.createZipArchive([await zip.ZipEntry.create("a", DATA)])),
    "zlib.zipFiles": () => drained(zip.zipFiles([[file, "a"]])),
  }),
};
for (const [name, call] of Object.entries<() => unknown>(OTHERS)) CASES.set(name, () => call);

test.each([...CASES.keys()])("%s holds the clock, and frees it", async (name) => {
  const call = await CASES.get(name)!();
  pause();
  const start = now();
  pool.stall();
  expect((await timeout(5000, call)).ok).toBe(true);
  await sleep(1000);
  expect(now() - start).toBe(1000);
});

// The clock collects garbage when a request lingers, which would free it late but unnoticed. A slow machine may need a few.
test("their ends are seen without a collection of garbage", () => {
  expect(forcedCollections).toBeLessThan(CASES.size / 5);
});

test("the stalled pool does delay an operation", async () => {
  const start = real.now();
  pool.stall();
  await calledBack(crypto.randomBytes, 8);
  expect(real.now() - start).toBeGreaterThanOrEqual(pool.works ? STALL_MS - 1 : 0);
});

test("a call that is refused for its arguments holds nothing", async () => {
  pause();
  const start = now();
  await expect(calledBack(fs.close, "no descriptor")).rejects.toThrow('"fd"');
  await expect(calledBack(fs.access, file, 99)).rejects.toThrow("mode");
  await sleep(1000);
  expect(now() - start).toBe(1000);
});

test("a file operation that began before the pause holds the clock", async () => {
  pool.stall();
  const status = fs.promises.stat(file);
  pause();
  expect((await timeout(5000, status)).ok).toBe(true);
});

test("a file operation holds the clock however long it takes", async () => {
  pause();
  pool.stall(400);
  expect((await timeout(5000, fs.promises.readFile(file))).ok).toBe(true);
});

// Watchers wait for something that may never come, so they hold nothing. `lchmod` exists on macOS alone.
const NEVER_HOLDS = /^(watch|watchFile|unwatchFile|lchmod)$/;
const SYNCHRONOUS = /Sync$|^[A-Z_]|^(get|set)(?!PublicKey)|^(constructor|crc32)$/;
const SYNCHRONOUS_CRYPTO =
  /^(create|private|public|randomUUID)|^(diffieHellman|hash|parsePKCS12|secureHeapUsed|timingSafeEqual)$/;

test.each([
  ["fs", () => fs],
  ["fs.promises", () => fs.promises],
  ["handle", () => Object.getPrototypeOf(handle)],
  ["crypto", () => crypto],
  ["subtle", () => Object.getPrototypeOf(subtle)],
  ["zlib", () => zlib],
  ["child_process", () => childProcess],
])("no asynchronous function of %s is left out", (prefix, module) => {
  const functions = Object.entries(Object.getOwnPropertyDescriptors(module()))
    .filter(([name, { value, get, enumerable }]) => typeof (get && enumerable ? module()[name] : value) === "function")
    .map(([name]) => name)
    .filter((name) => ![NEVER_HOLDS, SYNCHRONOUS].some((pattern) => pattern.test(name)))
    .filter((name) => prefix !== "crypto" || !SYNCHRONOUS_CRYPTO.test(name));
  expect(functions).not.toEqual([]);
  expect(functions.filter((name) => !CASES.has(`${prefix}.${name}`))).toEqual([]);
});

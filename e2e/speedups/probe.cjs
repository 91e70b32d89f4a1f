// Loaded with --require into Jest's process. It counts the work that the speedups spare, and writes it to $PROBE.
const fs = require("node:fs");
const Module = require("node:module");
const { basename } = require("node:path");
const vm = require("node:vm");

const seen = { reads: {}, compiles: {}, fromStore: {}, resolutions: {}, notes: {} };
const count = (kind, name) => (seen[kind][name] = (seen[kind][name] ?? 0) + 1);

function watch(owner, name, listener) {
  owner[name] = new Proxy(owner[name], {
    apply: (target, self, args) => (listener(args), Reflect.apply(target, self, args)),
    construct(target, args) {
      const made = Reflect.construct(target, args);
      listener(args, made);
      return made;
    },
  });
}

watch(fs, "readFileSync", ([path]) => count("reads", basename(String(path))));
watch(vm, "compileFunction", ([, , options]) => count("compiles", basename(options?.filename ?? "")));
watch(vm, "Script", ([, options], script) => {
  const name = basename(options?.filename ?? "");
  count("compiles", name);
  // Counted even if V8 rejects the data, since V8 must never be shown any that is damaged.
  if (options?.cachedData) seen.fromStore[name] = script.cachedDataRejected ? "rejected" : "accepted";
});

const load = Module._load;
Module._load = function (request, ...rest) {
  const loaded = load.call(this, request, ...rest);
  if (request === "jest-resolve" && !loaded.default.isWatched) {
    loaded.default.isWatched = true;
    watch(loaded.default.prototype, "resolveModule", ([, name]) => count("resolutions", name));
  }
  return loaded;
};

if (process.env.PROBE_OLD_NODE) vm.constants = {};
if (process.env.PROBE_PROCESSOR) require("node:os").cpus = () => [{ model: process.env.PROBE_PROCESSOR }];

// Node's modules are the same objects in every sandbox, so tests leave their notes here.
vm.notes = seen.notes;
process.on("exit", () => {
  seen.hasLoadedFetch = process.moduleLoadList.some((name) => name.includes("undici"));
  fs.writeFileSync(process.env.PROBE, JSON.stringify(seen));
});

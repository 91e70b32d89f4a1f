import { statSync } from "node:fs";
import { cpus } from "node:os";
import { cachedDataVersionTag } from "node:v8";

let build: string | undefined;

/** Tells this build of Node, on this processor and with these flags, from every other. V8's own check does not. */
export function nodeBuild(): string {
  if (build) return build;
  const { execPath, versions, config, platform, arch } = process;
  const { size, mtimeMs } = statSync(execPath);
  // The tag covers V8's flags, and the features of the processor that V8 uses.
  const processor = [arch, cpus()[0]?.model, cachedDataVersionTag()];
  return (build = JSON.stringify([execPath, size, mtimeMs, versions, config, platform, processor]));
}

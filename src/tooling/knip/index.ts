// lets-expect/knip: settings to spread into knip's configuration. knip refuses unknown keys, so nothing else is exported.
import { usageModule } from "./usage-module";

const SOURCE = "{js,mjs,cjs,jsx,ts,tsx,mts,cts}";

/** An `entry` replaces knip's own, so this one starts with those. A shared file is used only if a spec imports it. */
export const entry: string[] = [
  `{index,cli,main}.${SOURCE}!`,
  `src/{index,cli,main}.${SOURCE}!`,
  "**/!(*.shared).{lets,letsx}",
];

export const compilers: Record<"lets" | "letsx", (text: string, path: string) => string> = {
  lets: usageModule,
  letsx: usageModule,
};

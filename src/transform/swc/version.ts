import { createRequire } from "node:module";

/** Read without loading SWC, which a run on a warm cache never needs. */
export const swcVersion: string = createRequire(__filename)("@swc/core/package.json").version;

import * as plugin from "lets-expect/prettier";
import type { Options } from "prettier";
import * as estree from "prettier/plugins/estree";
// Prettier's main entry needs `import()`, which Jest's sandbox lacks.
import * as prettier from "prettier/standalone";

export function format(text: string, options: Options = {}): Promise<string> {
  return prettier.format(text, { parser: "lets", plugins: [estree, plugin], ...options });
}

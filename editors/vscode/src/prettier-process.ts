// Runs the project's Prettier in a process of its own, whose folder is the one that Prettier finds plugins from.
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as Prettier from "prettier";

export interface FormatRequest {
  id: number;
  path: string;
  text: string;
  /** The folders of the two packages. */
  prettier: string;
  letsExpect: string;
  ignoreFiles: string[];
}

export type FormatResponse = { id: number } & ({ text: string } | { error: string });

async function format({ path, text, ignoreFiles, ...homes }: FormatRequest): Promise<string> {
  const prettier = createRequire(join(homes.prettier, "package.json"))("prettier") as typeof Prettier;
  const plugin = createRequire(join(homes.letsExpect, "package.json")).resolve("lets-expect/prettier");
  const { ignored } = await prettier.getFileInfo(path, { ignorePath: ignoreFiles, resolveConfig: false });
  if (ignored) return text;
  const config = await prettier.resolveConfig(path, { editorconfig: true, useCache: false });
  const others = config?.plugins?.filter((each) => each !== "lets-expect/prettier") ?? [];
  return prettier.format(text, { ...config, filepath: path, plugins: [...others, plugin] });
}

process.on("message", (request: FormatRequest) => {
  const { id } = request;
  const respond = (response: FormatResponse): unknown => process.send?.(response);
  format(request).then(
    (text) => respond({ id, text }),
    (error: unknown) => respond({ id, error: String(error) }),
  );
});
process.on("disconnect", () => process.exit());

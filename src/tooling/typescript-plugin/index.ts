// `lets-expect/typescript-plugin`: specs in the editor, on TypeScript 5 and 6. Volar shows tsserver each spec's typed
// module in its place, and maps requests and answers between the two.
import { createLanguageServicePlugin } from "@volar/typescript/lib/quickstart/createLanguageServicePlugin.js";
import type * as ts from "typescript";
import { SpecMapper } from "./mapper";
import { giveSpecsAFormat } from "./module-format";
import { specService } from "./service";
import { SharedFiles } from "./shared-files";
import { specLanguage } from "./spec-language";

const prepared = new WeakMap<ts.server.Project, SharedFiles>();

/** tsserver creates a plugin again whenever it reloads a project, but the project's host may be wrapped only once. */
function prepare(typescript: typeof ts, { project, languageServiceHost }: ts.server.PluginCreateInfo): SharedFiles {
  const known = prepared.get(project);
  if (known) return known;
  giveSpecsAFormat(typescript, languageServiceHost);
  const sharedFiles = new SharedFiles(typescript, languageServiceHost);
  prepared.set(project, sharedFiles);
  return sharedFiles;
}

const plugin: ts.server.PluginModuleFactory = createLanguageServicePlugin((typescript, info) => {
  const { languageService: direct } = info;
  const sharedFiles = prepare(typescript, info);
  return {
    languagePlugins: [specLanguage(typescript, info, sharedFiles)],
    setup(language) {
      const request = { feature: 0 };
      language.mapperFactory = (mappings) => new SpecMapper(mappings, request);
      sharedFiles.language = language;
      info.languageService = specService({ typescript, language, direct, mapped: info.languageService, request });
    },
  };
});

export = plugin;

// Most configurations give their rules to `**/*.ts`, which no spec matches. These functions add the patterns that do.
import type { Linter } from "eslint";
import picomatch from "picomatch";

/** For each kind of spec, names of the TypeScript files that it is like. */
const ALIKE = {
  lets: ["_.ts", "_.test.ts", "_.spec.ts"],
  letsx: ["_.ts", "_.test.ts", "_.spec.ts", "_.tsx", "_.test.tsx", "_.spec.tsx"],
};
const EXTENSIONS = ["lets", "letsx"] as const;

export function withSpecPatterns(config: Linter.Config): Linter.Config {
  const { files, ignores, ...settings } = config;
  // With nothing but `ignores`, it hides files from ESLint altogether. Specs stay in sight.
  if (!files && Object.keys(settings).every((key) => key === "name" || key === "basePath")) return config;
  return {
    ...config,
    ...(files && { files: files.flatMap(withVariants) }),
    ...(ignores && { ignores: ignores.flatMap(withVariants) }),
  };
}

/** A list of patterns matches a file that all of them match. */
function withVariants<Pattern extends string | string[]>(pattern: Pattern): Pattern[] {
  const variants = EXTENSIONS.map((extension) =>
    Array.isArray(pattern) ? pattern.map((each) => forSpecs(each, extension)) : forSpecs(pattern, extension),
  ) as Pattern[];
  return [pattern, ...variants.filter((variant) => String(variant) !== String(pattern))];
}

function forSpecs(pattern: string, extension: keyof typeof ALIKE): string {
  // ESLint lets a function through here, too.
  if (typeof pattern !== "string") return pattern;
  const [, folder = "", name = ""] = /^(!?(?:.*\/)?)(.*)$/.exec(pattern) ?? [];
  const matches = name && picomatch(name);
  const isAlike = matches && !matches(`_.${extension}`) && ALIKE[extension].some((each) => matches(each));
  return isAlike ? `${folder}*.${extension}` : pattern;
}

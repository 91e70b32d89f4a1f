// Finds the environments that ours extend. They are the project's own, and of the running Jest's major where there is a choice.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as Jsdom from "jest-environment-jsdom";
import type * as Node from "jest-environment-node";
import { loadedCopies, majorOf, versionOf } from "../language/running-jest";

/** Before it, an environment's constructor took other arguments. */
const OLDEST_MAJOR = 28;

/** Jest's runner depends on jest-environment-node, so that is found from there under any package manager. */
const [runner] = loadedCopies("jest-runner");

export function nodeEnvironment(): typeof Node.TestEnvironment {
  return environment("jest-environment-node", [runner, __dirname, process.cwd()]);
}

export function jsdomEnvironment(): typeof Jsdom.TestEnvironment {
  return environment("jest-environment-jsdom", [__dirname, process.cwd(), runner]);
}

function environment<Class>(name: string, places: (string | undefined)[]): Class {
  const major = runner && majorOf(runner);
  const found = places.flatMap((place) => (place === undefined ? [] : copyFrom(place, name)));
  const folder = found.find((copy) => majorOf(copy) === major) ?? found[0];
  const install = `npm install --save-dev ${name}${major ? `@${major}` : ""}`;
  if (folder === undefined) throw new Error(`lets-expect's environment needs a package: ${install}`);
  if (majorOf(folder) < OLDEST_MAJOR) {
    throw new Error(`lets-expect's environment can't extend ${name} ${versionOf(folder)}. Upgrade it: ${install}`);
  }
  return withDisposeSymbols(createRequire(__filename)(folder).default) as Class;
}

/** Before Node 24, `Symbol.dispose` is Node's own addition. Only Jest 30's Node environment copies it into the sandbox. */
function withDisposeSymbols(Base: typeof Node.TestEnvironment): unknown {
  return class extends Base {
    constructor(...args: ConstructorParameters<typeof Base>) {
      super(...args);
      for (const name of ["dispose", "asyncDispose"] as const) {
        if (!(name in this.global.Symbol)) Reflect.set(this.global.Symbol, name, Symbol[name]);
      }
    }
  };
}

function copyFrom(folder: string, name: string): string[] {
  try {
    return [dirname(createRequire(join(folder, "any.js")).resolve(`${name}/package.json`))];
  } catch {
    return [];
  }
}

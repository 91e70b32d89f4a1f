import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, type Files, Project } from "../support/project";

export const CLI = join(CHECKOUT, "dist", "cli.js");
export const TSC_7 = join(CHECKOUT, "node_modules", "typescript-7", "bin", "tsc");

export const STRICTEST = {
  strict: true,
  noEmit: true,
  target: "es2022",
  lib: ["es2023", "esnext.disposable", "dom"],
  module: "nodenext",
  jsx: "react-jsx",
  types: ["jest", "node"],
  skipLibCheck: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  noImplicitReturns: true,
};

/** For a test that needs neither the DOM nor Node, whose types take most of the time to load. */
export const LIGHT = { ...STRICTEST, lib: ["es2022"], types: ["jest"] };

const SHOP = `
export type Mode = "fast" | "slow";
export interface User { name: string; nick?: string; tags: string[] }
export class Cart {
  lines: { sku: string; quantity: number }[] = [];
  get size(): number { return this.lines.length }
  /** Puts goods in. */
  add(sku: string, quantity: number): { ok: true; value: { sku: string; quantity: number } } | { ok: false; error: Error } {
    this.lines.push({ sku, quantity });
    return { ok: true, value: { sku, quantity } };
  }
  async total(): Promise<number> { return 1 }
}
export const ship = (mode: Mode): string => mode;
export const greet = (user: User | null): string => user?.name ?? "";
export const sum = (values: number[]): number => values.length;
`;

/** A strict ES module project whose `typescript` is the development dependency of that name. */
export function typedProject(files: Files, typescript: string, compilerOptions: object = STRICTEST): Project {
  const tsconfig = JSON.stringify({
    compilerOptions: { ...compilerOptions, plugins: [{ name: "lets-expect/typescript-plugin" }] },
    contentMappers: [{ package: "lets-expect" }],
    include: ["."],
  });
  const project = new Project({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": tsconfig,
    "shop.ts": SHOP,
    ...files,
  });
  mkdirSync(join(project.root, "node_modules"));
  symlinkSync(join(CHECKOUT, "node_modules", typescript), join(project.root, "node_modules", "typescript"), "junction");
  return project;
}

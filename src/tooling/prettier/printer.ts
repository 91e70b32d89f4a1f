import type { AstPath, Doc, ParserOptions, Printer } from "prettier";
import { printers } from "prettier/plugins/estree";
import { type Node, PRINT } from "./nodes";
import { asTypeScript } from "./typescript-tree";

type PrintChild = (selector?: unknown, args?: unknown) => Doc;
type Print = (path: AstPath<Node>, options: ParserOptions, print: PrintChild, args?: unknown) => Doc;

const estree: Printer<Node> = printers.estree;
const typescriptOptions = new WeakMap<ParserOptions, ParserOptions>();

const print: Print = (path, options, printChild, args) => {
  const forTypeScript = typescriptOptions.get(options) ?? asTypeScript(options, path.root.isTsx === true);
  typescriptOptions.set(options, forTypeScript);
  const printAsTypeScript = (overrides?: Partial<ParserOptions>): Doc =>
    estree.print(path, overrides ? { ...forTypeScript, ...overrides } : forTypeScript, printChild, args);
  const own = path.node[PRINT];
  if (!own) return printAsTypeScript();
  return own({ path, options, print: (...properties) => printChild(properties), printAsTypeScript });
};

export const printer: Printer<Node> = {
  ...estree,
  print: print as Printer<Node>["print"],
  getVisitorKeys: (node, excluded) =>
    node.fragments ? ["fragments"] : (estree.getVisitorKeys?.(node, excluded) ?? []),
};

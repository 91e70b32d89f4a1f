// Walks SWC's tree of the skeleton and writes down the facts of each range.
import type { Code, Step } from "../parse/syntax";
import { everyRange } from "../parse/walk";
import type { Source } from "../source";
import type { ast, Parsed } from "./swc/parse";
import { noteInlineSnapshot, noteLoneCall } from "./calls";
import { boundIdentifiers, declaredBy } from "./declarations";
import { calleeName, emptyFacts, type Facts, type Node, type Reference } from "./facts";
import { type Local, separateRedeclarations } from "./redeclarations";
import type { Skeleton } from "./skeleton";
import { suspicionOf, unappliedAssertions } from "./suspicions";

/** SWC resolves names: those with the same text and the same `ctxt` are one name. */
type ScopedIdentifier = ast.Identifier & { ctxt?: number };
interface FunctionLike {
  async?: boolean;
  body?: Node;
}

const TYPE_PARENTS = new Set([
  "TsTypeReference",
  "TsExpressionWithTypeArguments",
  "TsTypeAliasDeclaration",
  "TsInterfaceDeclaration",
]);
const JSX_TAGS = new Set(["JSXOpeningElement", "JSXClosingElement"]);
const DEFERRED = new Set(["ArrowFunctionExpression", "GetterProperty", "SetterProperty", "Constructor"]);

const ASSIGNED =
  "AssignmentExpression.left UpdateExpression.argument ForOfStatement.left ForInStatement.left ArrayPattern.elements " +
  "KeyValuePatternProperty.value AssignmentPatternProperty.key AssignmentPattern.left RestElement.argument";
// An argument or an element is wrapped in an object that has no type.
const PASSED = ".expression KeyValueProperty.value ObjectExpression.properties JSXExpressionContainer.expression";
const USAGES = new Map<string, Reference["usage"]>([
  ...ASSIGNED.split(" ").map((place) => [place, "assigned"] as const),
  ...PASSED.split(" ").map((place) => [place, "passed"] as const),
]);

export class TreeReader {
  readonly all = new Map<Code, Facts>();
  private readonly undeclared: number | undefined;
  private readonly topLevel: number | undefined;
  private facts = emptyFacts();
  /** The functions around the current node, within its top-level range. */
  private functions: FunctionLike[] = [];
  /** How many of them lie outside the current range. */
  private outerFunctions = 0;
  /** The current range is a block that is worth its last statement. */
  private hasValue = false;
  private locals: Map<string, Local> | undefined;
  private enumMembers = new Set<string>();
  private readonly calls = new Map<ast.Identifier, ast.Argument[]>();

  constructor(
    private readonly source: Source,
    private readonly skeleton: Skeleton,
    private readonly parsed: Parsed,
  ) {
    const probe = (parsed.module.body[0] as ast.VariableDeclaration).declarations[0];
    this.topLevel = (probe?.id as ScopedIdentifier).ctxt;
    this.undeclared = (probe?.init as ScopedIdentifier).ctxt;
  }

  /** `wrapper` is the statement that the skeleton made of `code`. */
  read(code: Code, wrapper: ast.ModuleItem): void {
    this.locals = code.steps && new Map();
    this.readRange(
      code,
      code.kind !== "statement" && wrapper.type === "ExpressionStatement" ? wrapper.expression : wrapper,
    );
    for (const local of this.locals?.values() ?? []) separateRedeclarations(local);
    for (const inner of everyRange({ code: [code] })) {
      this.all.get(inner)?.references.sort((a, b) => a.start - b.start);
    }
  }

  private readRange(code: Code, wrapper: Node): void {
    const outer = { facts: this.facts, outerFunctions: this.outerFunctions, hasValue: this.hasValue };
    let node = code.kind !== "statement" && wrapper.type === "ParenthesisExpression" ? wrapper.expression : wrapper;
    if ((code.kind === "block" || code.kind === "body") && node.type === "ArrowFunctionExpression") node = node.body;
    const { parsed, skeleton } = this;
    const offset = (position: number): number => (skeleton.text.originOf(position)?.offset ?? 0) - code.start;
    const spanOf: Facts["spanOf"] = (inner) => {
      const { start, end } = (inner as ast.HasSpan).span;
      return { start: offset(parsed.offsetOf(start)), end: offset(parsed.offsetOf(end) - 1) + 1 };
    };
    this.facts = emptyFacts(node, spanOf);
    this.outerFunctions = this.functions.length;
    this.hasValue = code.kind === "block";
    this.all.set(code, this.facts);
    this.visit(node, "", "");
    if (code.kind === "body" && "stmts" in node) node.stmts.forEach((statement) => this.markOutermost(statement));
    Object.assign(this, outer);
  }

  private visit(value: object, parent: string, key: string): void {
    if (Array.isArray(value)) {
      for (const element of value) if (element && typeof element === "object") this.visit(element, parent, key);
      return;
    }
    const node = value as Node;
    if (node.type === "Identifier") this.readIdentifier(node, parent, key);
    else if (node.type === "UnaryExpression" && this.readStep(node)) return;
    else this.note(node);

    const isFunction = DEFERRED.has(node.type) || "generator" in node || isInstanceField(node);
    if (isFunction) this.functions.push(node as FunctionLike);
    // A qualified name passes on whether it is a type or a `typeof`.
    const type = (node.type as string) === "TsQualifiedName" ? parent : node.type;
    const kind = node.type === undefined ? "" : isPlainImport(node) ? "PlainImport" : type;
    for (const field in node) {
      const child = (value as Record<string, unknown>)[field];
      if (typeof child === "object" && child !== null && field !== "span") this.visit(child, kind, field);
    }
    if (isFunction) this.functions.pop();
    if (node.type === "TsEnumDeclaration") this.enumMembers = new Set();
  }

  private note(node: Node): void {
    const { facts } = this;
    const isOwn = this.functions.length === this.outerFunctions;
    const suspicion = suspicionOf(node, facts, this.source.text);
    if (suspicion) facts.suspicions.push(suspicion);
    if ("stmts" in node) facts.suspicions.push(...unappliedAssertions(node, facts, this.hasValue));
    if (isOwn && (node.type === "AwaitExpression" || isAwaitingStatement(node))) facts.awaits = true;
    if (isOwn && node.type === "ReturnStatement" && node.argument) facts.returned.push(facts.spanOf(node.argument));
    if (isOwn && (node.type === "ReturnStatement" || ("kind" in node && node.kind === "var")))
      facts.needsFunction = true;
    if (node.type === "JSXElement" || node.type === "JSXFragment") facts.hasJsx = true;
    if (node.type === "TsEnumDeclaration") this.enumMembers = new Set(node.members.map(({ id }) => id.value));
    if (node.type === "VariableDeclaration" && node.kind !== "var") this.noteLocalDeclaration(node);

    if (node.type === "CallExpression") noteInlineSnapshot(node, facts);
    if (node.type === "ExpressionStatement") noteLoneCall(node.expression, facts, this.hasValue);
    const callee = calleeName(node);
    if (callee && node.type === "CallExpression") this.calls.set(callee, node.arguments);
    const [identifiers, kind] = declaredBy(node) ?? [];
    for (const identifier of identifiers ?? []) {
      if ((identifier as ScopedIdentifier).ctxt !== this.topLevel || !kind) continue;
      facts.declarations.push({ ...this.nameSpan(identifier), name: identifier.value, kind });
    }
  }

  private readIdentifier(node: ScopedIdentifier, parent: string, key: string): void {
    const isFree = node.ctxt === this.undeclared || node.ctxt === this.topLevel;
    if (!node.ctxt || (!isFree && !this.locals) || this.enumMembers.has(node.value)) return;
    if (parent === "TsTypeParameter" && key === "name") return;
    if (key === "exported" || (JSX_TAGS.has(parent) && /^[a-z]/.test(node.value))) return;
    const isShorthand =
      parent === "ObjectExpression" || (key === "key" && /^Assignment(Pattern)?Property$/.test(parent));
    const { start, end } = this.nameSpan(node);
    const reference: Reference = {
      start,
      end,
      name: node.value,
      shorthand: isShorthand ? "property" : parent === "PlainImport" ? "import" : undefined,
      meaning: TYPE_PARENTS.has(parent) ? "type" : parent === "TsTypeQuery" ? "erased" : "value",
      inFunction: this.functions.length > 0,
      usage: USAGES.get(`${parent}.${key}`),
      arguments: this.calls.get(node),
    };
    if (isFree) this.facts.references.push(reference);
    else this.local(node)?.uses.push({ facts: this.facts, reference, position: node.span.start });
  }

  /** An identifier's own span can include its type annotation. */
  private nameSpan(node: ast.Identifier): { start: number; end: number } {
    const { start, end } = this.facts.spanOf(node);
    return { start, end: "typeAnnotation" in node && node.typeAnnotation ? start + node.value.length : end };
  }

  private readStep(node: ast.UnaryExpression): boolean {
    const step = this.skeleton.steps.get(this.parsed.offsetOf(node.span.start));
    if (!step || node.argument.type !== "ArrayExpression") return false;
    this.noteCallbacks(step);
    const { elements } = node.argument;
    step.code.forEach((code, index) => elements[index] && this.readRange(code, elements[index].expression));
    return true;
  }

  private noteCallbacks(step: Step): void {
    const { asyncBodies, spanOf } = this.facts;
    const innermost = this.functions.at(-1);
    if (innermost) (this.facts.callbacks ??= new Map()).set(step, { isAsync: innermost.async === true });
    for (const { async, body } of this.functions) {
      const span = async && body && spanOf(body);
      if (span && !asyncBodies.some(({ start }) => start === span.start)) asyncBodies.push(span);
    }
  }

  private local(node: ScopedIdentifier): Local | undefined {
    const key = `${node.value} ${node.ctxt}`;
    if (!this.locals?.has(key))
      this.locals?.set(key, { uses: [], declarations: [], hasLet: false, isOutermost: false });
    return this.locals?.get(key);
  }

  private noteLocalDeclaration(node: ast.VariableDeclaration): void {
    for (const { id, span } of this.locals ? node.declarations : []) {
      for (const identifier of boundIdentifiers(id)) {
        const local = this.local(identifier);
        local?.declarations.push({ position: identifier.span.start, end: span.end });
        if (local && node.kind === "let") local.hasLet = true;
      }
    }
  }

  private markOutermost(statement: ast.Statement): void {
    if (statement.type !== "VariableDeclaration") return;
    for (const identifier of statement.declarations.flatMap(({ id }) => boundIdentifiers(id))) {
      const local = this.local(identifier);
      if (local) local.isOutermost = true;
    }
  }
}

// SWC's published types leave out these nodes and fields.
interface Untyped {
  type: string;
  isAwait?: boolean;
  await?: boolean;
  isStatic?: boolean;
  imported?: unknown;
}

function isAwaitingStatement(node: object): boolean {
  const { type, isAwait, await: awaits } = node as Untyped;
  return (type === "ForOfStatement" || type === "UsingDeclaration") && Boolean(isAwait ?? awaits);
}

function isInstanceField(node: object): boolean {
  const { type, isStatic } = node as Untyped;
  return (type === "ClassProperty" || type === "PrivateProperty") && !isStatic;
}

function isPlainImport(node: object): boolean {
  const { type, imported } = node as Untyped;
  return type === "ImportSpecifier" && !imported;
}

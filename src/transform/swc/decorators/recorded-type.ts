// What tsc records for a type in decorator metadata, as far as one file can tell.
import type * as swc from "@swc/core";
import { nodesIn } from "../tree";

/** The simplest type that is recorded alike: one of these, or the name of a value that is looked at when the code runs. */
export type StandIn = string;

const OBJECT = "object";
const NOTHING = "void";
const ARRAY = "any[]";
const FUNCTION = "(()=>0)";
const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol"];

const LITERALS: Record<swc.TsLiteral["type"], StandIn> = {
  StringLiteral: "string",
  TemplateLiteral: "string",
  NumericLiteral: "number",
  BooleanLiteral: "boolean",
  BigIntLiteral: "bigint",
};

type Declaration =
  | swc.TsTypeAliasDeclaration
  | swc.TsInterfaceDeclaration
  | swc.TsEnumDeclaration
  | swc.TsTypeParameter
  | swc.ClassDeclaration
  | swc.VariableDeclarator
  | (swc.ImportSpecifier & { isTypeOnly?: boolean });

/** SWC marks each identifier with its scope. */
const keyOf = (name: swc.Identifier): string => `${name.value} ${"ctxt" in name ? name.ctxt : ""}`;

export class RecordedTypes {
  private readonly declarations = new Map<string, Declaration[]>();
  /** The aliases and type parameters that are being followed. Behind one, tsc goes by the checker and not by the syntax. */
  private readonly following = new Set<Declaration>();

  constructor(
    body: swc.ModuleItem[],
    private readonly strictNullChecks: boolean,
  ) {
    for (const node of nodesIn(body) as (Declaration | swc.ImportDeclaration)[]) {
      if (node.type === "ImportDeclaration") {
        for (const specifier of node.specifiers) {
          this.declare(specifier.local, node.typeOnly ? { ...specifier, isTypeOnly: true } : specifier);
        }
      } else if (node.type === "TsTypeParameter") this.declare(node.name, node);
      else if (node.type === "ClassDeclaration") this.declare(node.identifier, node);
      else if (/^(Ts(TypeAlias|Interface|Enum)Declaration|VariableDeclarator)$/.test(node.type) && "id" in node) {
        if (node.id.type === "Identifier") this.declare(node.id, node);
      }
    }
  }

  of(type: swc.TsType | undefined): StandIn {
    switch (type?.type) {
      case "TsKeywordType":
        if (["void", "undefined", "null", "never"].includes(type.kind)) return NOTHING;
        return PRIMITIVES.includes(type.kind) ? type.kind : OBJECT;
      case "TsLiteralType":
        return LITERALS[type.literal.type];
      case "TsArrayType":
      case "TsTupleType":
        return ARRAY;
      case "TsFunctionType":
      case "TsConstructorType":
        return FUNCTION;
      case "TsTypePredicate":
        return type.asserts ? NOTHING : "boolean";
      case "TsParenthesizedType":
        return this.of(type.typeAnnotation);
      case "TsTypeOperator":
        return type.op === "readonly" ? this.of(type.typeAnnotation) : OBJECT;
      case "TsUnionType":
        return this.ofUnion(type.types);
      case "TsConditionalType":
        return this.ofUnion([type.trueType, type.falseType]);
      case "TsIntersectionType":
        return this.ofIntersection(type.types);
      case "TsTypeLiteral":
        return this.following.size > 0 ? ofMembers(type.members) : OBJECT;
      case "TsIndexedAccessType":
        return this.following.size > 0 ? this.ofElements(type.objectType) : OBJECT;
      case "TsTypeReference":
        return this.ofName(type.typeName);
      default:
        return OBJECT;
    }
  }

  private declare(name: swc.Identifier, declaration: Declaration): void {
    this.declarations.set(keyOf(name), [...this.declarationsOf(name), declaration]);
  }

  private declarationsOf(name: swc.Identifier): Declaration[] {
    return this.declarations.get(keyOf(name)) ?? [];
  }

  private ofUnion(types: swc.TsType[]): StandIn {
    const skipped = this.strictNullChecks ? ["never"] : ["never", "null", "undefined"];
    const parts = types.filter((type) => !(type.type === "TsKeywordType" && skipped.includes(type.kind)));
    const standIns = parts.map((type) => this.of(type));
    // Members of one imported enum.
    const [owner, ...others] = new Set(standIns.map((name) => /^(.+)\.[^.]+$/.exec(name)?.[1]));
    if (owner && others.length === 0 && parts.length > 1) return owner;
    // A union of two array types is no array type.
    return this.following.size > 0 && parts.length > 1 && standIns[0] === ARRAY ? OBJECT : common(standIns, NOTHING);
  }

  private ofIntersection(types: swc.TsType[]): StandIn {
    const standIns = types.map((type) => this.of(type));
    if (this.following.size === 0) return common(standIns, NOTHING);
    return standIns.find((name) => PRIMITIVES.includes(name)) ?? OBJECT;
  }

  /** `(typeof ROLES)[number]` is recorded like the values in `ROLES`. */
  private ofElements(type: swc.TsType): StandIn {
    if (type.type === "TsParenthesizedType") return this.ofElements(type.typeAnnotation);
    if (type.type !== "TsTypeQuery" || type.exprName.type !== "Identifier") return OBJECT;
    const isMade = this.declarationsOf(type.exprName).some(({ span }) => span.end <= type.span.start);
    return isMade ? type.exprName.value : OBJECT;
  }

  private ofName(name: swc.TsEntityName): StandIn {
    let root = name;
    while (root.type === "TsQualifiedName") root = root.left;
    const declarations = this.declarationsOf(root);
    const member = name.type === "TsQualifiedName" ? name.right.value : undefined;
    const enums = declarations.filter((declaration) => declaration.type === "TsEnumDeclaration");
    if (enums.length > 0) return this.ofEnum(enums, member);
    if (declarations.some((declaration) => "isTypeOnly" in declaration && declaration.isTypeOnly)) return OBJECT;
    const [only, ...others] = declarations;
    if (!only && /^(Readonly)?Array$/.test(root.value)) return ARRAY;
    // A type may share its name with a value.
    if (only && member === undefined && others.length === 0) {
      if (only.type === "TsInterfaceDeclaration") return ofMembers(only.body.body);
      if (only.type === "TsTypeAliasDeclaration") return this.behind(only, only.typeAnnotation);
      if (only.type === "TsTypeParameter") {
        const constraint = this.behind(only, only.constraint);
        return PRIMITIVES.includes(constraint) ? constraint : OBJECT;
      }
    }
    // tsc records a class only under its own name.
    return this.following.size > 0 ? OBJECT : textOf(name);
  }

  private behind(declaration: Declaration, type: swc.TsType | undefined): StandIn {
    if (this.following.has(declaration)) return OBJECT;
    this.following.add(declaration);
    const standIn = this.of(type);
    this.following.delete(declaration);
    return standIn;
  }

  private ofEnum(parts: swc.TsEnumDeclaration[], member: string | undefined): StandIn {
    const members = new Map<string, StandIn>();
    const ofValue = (value: swc.Expression | undefined): StandIn => {
      if (value?.type === "StringLiteral" || value?.type === "TemplateLiteral") return "string";
      if (value?.type === "ParenthesisExpression") return ofValue(value.expression);
      if (value?.type === "BinaryExpression" && value.operator === "+") {
        return [value.left, value.right].map(ofValue).includes("string") ? "string" : "number";
      }
      if (value?.type === "Identifier") {
        const [constant] = this.declarationsOf(value);
        const isConstant = constant?.type === "VariableDeclarator" && constant.span.end <= value.span.start;
        return members.get(value.value) ?? (isConstant ? ofValue(constant.init) : "number");
      }
      if (value?.type !== "MemberExpression" || value.object.type !== "Identifier") return "number";
      const earlier = this.declarationsOf(value.object).filter((other) => other.type === "TsEnumDeclaration");
      if (value.property.type !== "Identifier" || earlier.length === 0) return "number";
      if (earlier.some((other) => parts.includes(other))) return members.get(value.property.value) ?? "number";
      return earlier.every(({ span }) => span.end <= value.span.start)
        ? this.ofEnum(earlier, value.property.value)
        : "number";
    };
    for (const { id, init } of parts.flatMap((part) => part.members)) members.set(id.value, ofValue(init));
    return (member !== undefined && members.get(member)) || common([...members.values()], "number");
  }
}

function common([first, ...others]: StandIn[], ofNone: StandIn): StandIn {
  return others.every((other) => other === first) ? (first ?? ofNone) : OBJECT;
}

function ofMembers(members: swc.TsTypeElement[]): StandIn {
  return members.some(({ type }) => type === "TsCallSignatureDeclaration") ? FUNCTION : OBJECT;
}

function textOf(name: swc.TsEntityName): string {
  return name.type === "Identifier" ? name.value : `${textOf(name.left)}.${name.right.value}`;
}

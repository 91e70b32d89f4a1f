// SWC's decorator metadata differs from tsc's for all but the simplest types, and ORMs, validators and injectors act on it.
// So before SWC sees a decorated member, each of its types is swapped for a simple one that is recorded as tsc would:
// `@column name: string | null` becomes `@column name: string`.
import type * as swc from "@swc/core";
import type { Edit } from "../edit-source";
import { type AnyNode, nodesIn, parseTree, type Tree } from "../tree";
import { RecordedTypes, type StandIn } from "./recorded-type";

/** Not a tag in a comment, a package's scope or an address. */
const DECORATOR = /(?<!\* |["'\w])@[\p{ID_Start}$_(]/u;

/** A field, a parameter's pattern, or anything else that may have a type after its name. */
type Typed = AnyNode & { typeAnnotation?: swc.TsTypeAnnotation };
type Parameter = swc.Param | swc.TsParameterProperty;

export function metadataEdits(text: string, parser: swc.ParserConfig, strictNullChecks = false): Edit[] {
  if (!DECORATOR.test(text)) return [];
  let tree: Tree;
  try {
    tree = parseTree(text, parser);
  } catch {
    return []; // Compiling it reports the error, at the right place.
  }
  const classes = nodesIn(tree.body).filter(({ type }) => /^Class(Declaration|Expression)$/.test(type));
  const editor = new TypeEditor(text, tree, new RecordedTypes(tree.body, strictNullChecks));
  return (classes as swc.ClassDeclaration[]).flatMap((node) =>
    node.body.flatMap((member) => editor.member(member, node)),
  );
}

const isDecorated = (...nodes: swc.HasDecorator[]): boolean => nodes.some((node) => node.decorators?.length);

class TypeEditor {
  constructor(
    private readonly text: string,
    private readonly tree: Tree,
    private readonly types: RecordedTypes,
  ) {}

  member(member: swc.ClassMember, owner: swc.Class): Edit[] {
    if (member.type === "Constructor") {
      return isDecorated(owner, ...member.params) ? member.params.map((param) => this.parameter(param)) : [];
    }
    if (member.type === "ClassMethod") {
      const { params, returnType } = member.function;
      if (!isDecorated(member.function, ...params)) return [];
      const result = returnType ? [this.swap(returnType, this.types.of(returnType.typeAnnotation))] : [];
      return [...params.map((param) => this.parameter(param)), ...result];
    }
    return "key" in member && "decorators" in member && isDecorated(member) ? [this.annotate(member, member.key)] : [];
  }

  private parameter(parameter: Parameter): Edit {
    const whole = "pat" in parameter ? parameter.pat : parameter.param;
    const pattern = (whole.type === "AssignmentPattern" ? whole.left : whole) as Typed;
    const type = pattern.typeAnnotation;
    if (pattern.type !== "RestElement" || !type) return this.annotate(pattern, pattern);
    // For a rest parameter, tsc records the type of one element.
    const list = type.typeAnnotation;
    const element = list.type === "TsTypeReference" ? list.typeParams?.params[0] : undefined;
    return this.swap(type, this.types.of(list.type === "TsArrayType" ? list.elemType : element));
  }

  /** Where no type is written, tsc records Object. */
  private annotate({ typeAnnotation }: Typed, name: { span: swc.Span }): Edit {
    const standIn = this.types.of(typeAnnotation?.typeAnnotation);
    if (typeAnnotation) return this.swap(typeAnnotation, standIn);
    const { end } = this.tree.rangeOf(name);
    const start = /[?!]/.test(this.text.charAt(end)) ? end + 1 : end;
    return { start, end: start, text: `:${standIn} ` };
  }

  private swap({ typeAnnotation }: swc.TsTypeAnnotation, standIn: StandIn): Edit {
    return { ...this.tree.rangeOf(typeAnnotation), text: standIn };
  }
}

// Lists the parts of a spec that Prettier formats as TypeScript.
import type * as syntax from "../../compiler/parse/syntax";
import { innerAssertions, isCode } from "../../compiler/parse/walk";
import type { Span } from "../../compiler/source";
import type { SpecText } from "./spec-text";

export type Fragment = Span &
  (
    | { kind: "expression" | "arguments" | "statement" | "block" | "body" | "parameter"; steps?: syntax.Step[] }
    /** From its pattern on. */
    | { kind: "binding"; binding: syntax.Binding }
  );

export function itemFragments(items: syntax.Item[], spec: SpecText): Fragment[] {
  return items.filter((item) => !spec.isIgnored(item.start)).flatMap((item) => ofItem(item, spec));
}

export function stepFragments(step: syntax.Step): Fragment[] {
  return [valueFragment(step.subject), ...ofClaim(step)];
}

export function valueFragment({ kind, start, end }: syntax.Code): Fragment {
  return { kind: kind === "block" ? kind : "expression", start, end };
}

function ofItem(item: syntax.Item, spec: SpecText): Fragment[] {
  const conditions = "markers" in item ? item.markers.flatMap(({ condition }) => condition ?? []) : [];
  return [...conditions.map(valueFragment), ...afterMarkers(item, spec)];
}

function afterMarkers(item: syntax.Item, spec: SpecText): Fragment[] {
  switch (item.kind) {
    case "mode":
      return (item.arguments ?? []).map(({ value }) => valueFragment(value));
    case "let":
    case "once":
      return item.bindings.map(ofBinding);
    case "before":
    case "after":
      return [{ ...item.body, kind: "body" }];
    case "around":
      return [
        { ...item.parameter, kind: "parameter" },
        { ...item.braces, kind: "body" },
      ];
    case "expect":
      return [valueFragment(item.subject), ...ofName(item.name), ...ofBody(item.body, spec)];
    case "when":
      return [
        ...item.bindings.map(ofBinding),
        ...ofName(item.name),
        ...ofOptional(item.template),
        ...ofBody(item.body, spec),
      ];
    case "to":
      return ofClaim(item);
    case "behave_like":
    case "include":
      return item.arguments.map(valueFragment);
    case "story":
      return [...ofName(item.name), { ...item.body, kind: "body" }];
    case "todo":
      return ofName(item.name);
    case "wrapper":
      return ofBody(item.body, spec);
    case "shared":
      return [...item.parameters.map(ofBinding), ...ofBody(item.body, spec)];
    case "statement":
      return [{ ...spec.withoutSemicolon(item), kind: "statement" }];
  }
}

function ofBody({ braced, items }: syntax.Body, spec: SpecText): Fragment[] {
  return braced ? itemFragments(items, spec) : items.flatMap((item) => ofItem(item, spec));
}

function ofBinding(binding: syntax.Binding): Fragment {
  return { kind: "binding", start: binding.pattern.start, end: binding.end, binding };
}

function ofName(name: syntax.Name | undefined): Fragment[] {
  return name?.quoted ? [{ kind: "expression", start: name.start, end: name.end }] : [];
}

function ofOptional(value: syntax.Code | undefined): Fragment[] {
  return value ? [valueFragment(value)] : [];
}

function ofClaim({ name, assertion }: syntax.Claim): Fragment[] {
  return [...ofName(name), ...ofAssertion(assertion)];
}

function ofAssertion(assertion: syntax.Assertion): Fragment[] {
  return [...ofHead(assertion), ...innerAssertions(assertion).flatMap(ofAssertion)];
}

function ofHead(assertion: syntax.Assertion): Fragment[] {
  switch (assertion.kind) {
    case "call":
      return assertion.calls.map(ofArguments);
    case "have":
      return assertion.path.flatMap(ofSegment);
    case "part":
      return isCode(assertion.argument) ? [valueFragment(assertion.argument)] : [];
    case "make":
    case "change":
    case "not_change":
      return [valueFragment(assertion.value)];
    case "eventually":
      return ofOptional(assertion.milliseconds);
    case "group":
    case "panic_with":
    case "unwrap":
    case "quantifier":
    case "missing":
      return [];
  }
}

function ofSegment(segment: syntax.PathSegment): Fragment[] {
  switch (segment.kind) {
    case "call":
      return [ofArguments(segment.arguments)];
    case "index":
      return [valueFragment(segment.index)];
    case "property":
    case "non-null":
      return [];
  }
}

function ofArguments({ start, end }: Span): Fragment {
  return { kind: "arguments", start, end };
}

import type { DirectiveOf } from "../../spec/syntax.js";
import { concat, type Code } from "../code.js";
import { lookUp, type Binding, type Context } from "../state/context.js";
import { lazy } from "../state/definitions.js";
import { evaluate } from "../template/evaluate.js";

export function bindDefine(directive: DirectiveOf<"define">, context: Context): Binding {
  const { name, parameters, body } = directive;
  if (parameters || body.kind === "template") return { kind: "macro", directive, context };
  return { kind: "constant", get: lazy(name, () => evaluate(body, definitionContext(directive, context))) };
}

/** A definition asks its questions where it stands, whoever uses it first. */
export function definitionContext({ span }: DirectiveOf<"define" | "args">, context: Context): Context {
  const outer = context.instance;
  return { ...context, instance: { id: `${outer.id}/${span.start}.0`, span, outer } };
}

/** Writes nothing. A constant is worked out here, so that its error is reported even if nothing uses it. */
export function expandDefine({ name }: DirectiveOf<"define">, context: Context): Code {
  const binding = lookUp(context, name.name);
  if (binding?.kind === "constant") binding.get();
  return concat([]);
}

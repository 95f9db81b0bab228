import { raise } from "../../base/diagnostics/diagnostics.js";
import type { DirectiveOf, Name } from "../../spec/syntax.js";
import { concat, type Code } from "../code.js";
import { lookUp, type Binding, type Context } from "../state/context.js";
import { evaluate } from "../template/evaluate.js";

export function bindDefine(directive: DirectiveOf<"define">, context: Context): Binding {
  const { name, parameters, body } = directive;
  if (parameters || body.kind === "template") return { kind: "macro", directive, context };
  return { kind: "constant", get: lazy(name, () => evaluate(body, definitionContext(directive, context))) };
}

/** `@define A = members(T)` means the `T` that is in scope at the definition, wherever `A` is first used. */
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

/** Works a definition out on first use. A later use gets the same value, or the same error. */
export function lazy<Result>({ name, span }: Name, compute: () => Result): () => Result {
  let outcome: { readonly result: Result } | { readonly error: unknown } | "working" | undefined;
  return () => {
    if (outcome === "working") raise(span, "circular-definition", name);
    if (!outcome) {
      outcome = "working";
      try {
        outcome = { result: compute() };
      } catch (error) {
        outcome = { error };
      }
    }
    if ("error" in outcome) throw outcome.error;
    return outcome.result;
  };
}

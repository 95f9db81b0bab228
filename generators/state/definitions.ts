// A definition is visible throughout its file or template, so all are bound before any text is rendered.
import { raise, SpecError, problem } from "../../base/diagnostics/diagnostics.js";
import type { Name, Template } from "../../spec/syntax.js";
import type { Binding, Context } from "./context.js";
import { bindList, hasPlainName } from "../directives/args.js";
import { bindDefine } from "../directives/define.js";
import { includedDefinitions } from "../directives/include.js";
import { asSpecError, isFatal, report } from "./errors.js";

/** Works a definition out on first use. Its error, too, is kept for later uses. */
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

export function bindDefinitions(nodes: Template, outer: Context): Context {
  const names = new Map<string, Binding>();
  const context = { ...outer, scope: { names, outer: outer.scope } };
  // A list whose name has placeholders comes last, since working out the name may need the others.
  const isLate = (node: Template[number]): number => Number(node.kind === "args" && !hasPlainName(node));
  for (const node of nodes.toSorted((a, b) => isLate(a) - isLate(b))) {
    const add = (name: string, binding: Binding): void => {
      const span = node.kind === "define" ? node.name.span : node.span;
      if ((names.get(name) ?? binding) === binding) names.set(name, binding);
      else report(context.state, new SpecError(span, problem("duplicate-name", name)), context.step);
    };
    try {
      if (node.kind === "define") add(node.name.name, bindDefine(node, context));
      if (node.kind === "include") for (const [name, binding] of includedDefinitions(node, context)) add(name, binding);
      if (node.kind === "args") {
        const list = bindList(node, context);
        add(list.name, list);
      }
    } catch (thrown) {
      const error = asSpecError(thrown, node.span);
      // Without an included spec's definitions, nearly every other directive would fail too.
      if (isFatal(error) || node.kind === "include") throw error;
      report(context.state, error, context.step);
    }
  }
  // A use of a definition that doesn't parse meets that same error, and so brings no new one.
  for (const node of nodes) {
    if (node.kind !== "broken" || !node.defines || names.has(node.defines)) continue;
    const get = (): never => {
      throw node.error;
    };
    names.set(node.defines, { kind: "constant", get });
  }
  return context;
}

// A definition is visible throughout its file or template, so all are bound before any text is rendered.
import { SpecError, problem } from "../../base/diagnostics/diagnostics.js";
import type { Template } from "../../spec/syntax.js";
import type { Binding, Context } from "../state/context.js";
import { bindList, hasPlainName } from "./args.js";
import { bindDefine } from "./define.js";
import { includedDefinitions } from "./include.js";
import { report, reportThrown } from "../state/errors.js";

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
      reportThrown(thrown, node.span, context);
      // Without an included spec's definitions, nearly every other directive would fail too.
      if (node.kind === "include") context.state.muted.everything = true;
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

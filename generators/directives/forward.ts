// Fills in the head of a `@forward`. generators/wrappers/ writes the wrappers, once the directive's place is known.
import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Span } from "../../base/source.js";
import { parseForwardHead } from "../../spec/heads/parse.js";
import type { What } from "../../spec/heads/syntax.js";
import type { DirectiveOf, Template } from "../../spec/syntax.js";
import { unquote } from "../../typescript/tokens.js";
import { textOf, type Code } from "../code.js";
import { renderHead } from "../head.js";
import { itemOf, recordsOf } from "../lists/list.js";
import { withVariable, type Context } from "../state/context.js";
import { render, renderWhole } from "../template/render.js";
import type { Forward, WrapperValues } from "../wrappers/directive.js";
import { writeForward } from "../wrappers/index.js";
import { deferWrappers, parameterListOf } from "./wrapper-head.js";

/** A body or a `returns`, to be rendered once for each wrapper. */
function wrapperTemplate(template: Template, span: Span, outer: Context): (values: WrapperValues) => Code {
  return ({ name, params, call, result }) => {
    let context = withVariable(withVariable(outer, "name", name), "params", recordsOf(params.map(itemOf)));
    if (call !== undefined) context = withVariable(context, "call", call);
    if (result !== undefined) context = withVariable(context, "result", { kind: "type", text: result });
    return renderWhole(template, span, context);
  };
}

/** Undefined where only the target can tell the names, as for `*`. */
function declaredNames(what: What, rename: Forward["rename"]): string[] | undefined {
  if (what.kind !== "members") return [what.name.text];
  if (what.paths.some(({ wildcard }) => wildcard)) return undefined;
  return what.paths.map(({ names: [name], as }) => as?.text ?? rename?.(name!.text) ?? name!.text);
}

export function expandForward(directive: DirectiveOf<"forward">, context: Context): Code {
  const { span, pattern, returns, body } = directive;
  const head = renderHead(directive.head, span, context);
  const syntax = parseForwardHead(head);
  if (syntax.error) throw syntax.error;
  const generated = syntax.as ?? syntax.where ?? syntax.returns ?? syntax.body;
  if (generated) raise(generated.span, "clause-from-placeholder");
  const what = syntax.what!;
  if (pattern && what.kind !== "members") {
    raise(pattern.span, "misplaced-clause", "as", "this wrapper has a name of its own");
  }

  const forward: Omit<Forward, "doc"> = {
    span,
    modifiers: syntax.modifiers,
    what,
    list: what.kind === "list" ? parameterListOf(what, head, context) : undefined,
    rename: pattern && ((name) => unquote(`"${textOf(render(pattern.text, withVariable(context, "name", name)))}"`)),
    target: syntax.target!,
    with: syntax.with,
    returns: returns && wrapperTemplate(returns, span, context),
    body: body && wrapperTemplate(body, span, context),
  };
  const declares = declaredNames(what, forward.rename);
  return deferWrappers(directive, context, declares, (site, doc) => writeForward({ ...forward, doc }, site));
}

// Fills in the head of a `@forward`. generators/wrappers/ writes the wrappers, once the directive's place is known.
import { raise, resultOrError, SpecError } from "../../base/diagnostics/diagnostics.js";
import type { Span } from "../../base/source.js";
import { parseForwardHead } from "../../spec/heads/parse.js";
import { MEMBER_KINDS, type WrittenPath, type What } from "../../spec/heads/syntax.js";
import type { DirectiveOf, Expression, Template } from "../../spec/syntax.js";
import type { Parameter } from "../../typescript/signature.js";
import { unquote } from "../../typescript/tokens.js";
import { textOf, type Code } from "../code.js";
import { renderHead } from "../head.js";
import { itemOf, recordsOf } from "../lists/list.js";
import { lookUp, withCodeVariable, withVariable, type Context } from "../state/context.js";
import { holds } from "../template/evaluate.js";
import { render, renderWhole } from "../template/render.js";
import type { Forward, WrapperValues } from "../wrappers/directive.js";
import { writeForward } from "../wrappers/index.js";
import { deferWrappers, parameterListOf } from "./wrapper-head.js";

const withMember = (context: Context, name: string, params: readonly Parameter[]): Context =>
  withVariable(withVariable(context, "name", name), "params", recordsOf(params.map(itemOf)));

/** The user's own `@define kind` or `@define args` wins, and `"#kind"` in a string stays text. */
const withUnlessDefined = (context: Context, name: string, value: string | undefined): Context =>
  value === undefined || lookUp(context, name) ? context : withCodeVariable(context, name, value);

/** Runs what is worked out for one member, and names that member in an error. */
function forMember<Result>(name: string, work: () => Result): Result {
  const result = resultOrError(work);
  if (!(result instanceof SpecError)) return result;
  if (result.problem.code !== "out-of-range") throw result;
  const message = result.problem.message.replace(/\.$/, () => ` (for \`${name}\`).`);
  throw new SpecError(result.span, { ...result.problem, message });
}

/** A body or a `returns`, to be rendered once for each wrapper. */
function wrapperTemplate(template: Template, span: Span, outer: Context): (values: WrapperValues) => Code {
  return ({ name, params, kind, call, args, result }) => {
    const step = { describe: () => `for \`${name}\``, outer: outer.step };
    let context = withMember({ ...outer, step }, name, params);
    context = withUnlessDefined(withUnlessDefined(context, "kind", kind), "args", args);
    if (call !== undefined) context = withVariable(context, "call", call);
    if (result !== undefined) context = withVariable(context, "result", { kind: "type", text: result });
    return forMember(name, () => renderWhole(template, span, context));
  };
}

/** `kind == "Promise"` never holds, so `*` would pass over every member without a word. */
function checkKinds(test: Expression): void {
  if (test.kind === "unary") checkKinds(test.operand);
  if (test.kind !== "binary") return;
  const { left, operator, right } = test;
  [left, right].forEach(checkKinds);
  if (left.kind !== "name" || left.name !== "kind") return;
  for (const it of right.kind === "array" ? right.items : operator === "in" ? [] : [right]) {
    if (it.kind !== "literal" || MEMBER_KINDS.includes(String(it.value))) continue;
    raise(it.span, "unknown-kind", String(it.value), MEMBER_KINDS);
  }
}

function conditionOf(condition: Expression, outer: Context): Forward["where"] {
  checkKinds(condition);
  const { source, start, end } = condition.span;
  return {
    text: source.text.slice(start, end),
    holds(name, { kind, tags, parameters }) {
      const context = withVariable(withVariable(withMember(outer, name, parameters), "kind", kind), "tags", tags);
      return forMember(name, () => holds(condition, context));
    },
  };
}

/** Whether the path may give a nested object: `a.b`, `a.*` and `**` do, and `a.b as c` doesn't. */
const nests = ({ names, wildcard, as }: WrittenPath): boolean =>
  wildcard === "**" || (!as && names.length > (wildcard ? 0 : 1));

function declaredNames(what: What, rename: Forward["rename"]): string[] | undefined {
  if (what.kind !== "members") return [what.name.text];
  if (what.paths.some((path) => path.wildcard || nests(path))) return undefined;
  return what.paths.map(({ names: [name], as }) => as?.text ?? rename?.(name!.text) ?? name!.text);
}

export function expandForward(directive: DirectiveOf<"forward">, context: Context): Code {
  const { span, pattern, where, returns, body } = directive;
  const head = renderHead(directive.head, span, context);
  const syntax = parseForwardHead(head);
  if (syntax.error) throw syntax.error;
  const generated = syntax.as ?? syntax.where ?? syntax.returns ?? syntax.body;
  if (generated) raise(generated.span, "clause-from-placeholder");
  const [{ modifiers, given }, what, target] = [syntax, syntax.what!, syntax.target!];
  if (pattern && what.kind !== "members")
    raise(pattern.span, "misplaced-clause", "as", "this wrapper has a name of its own");
  if (where && what.kind === "list") {
    const reason = "it chooses among the target's signatures, and a written list replaces them";
    raise(where.span, "misplaced-clause", "where", reason);
  }

  const forward: Omit<Forward, "doc"> = {
    span,
    modifiers,
    what,
    list: what.kind === "list" ? parameterListOf(what, head, context) : undefined,
    rename: pattern && ((name) => unquote(`"${textOf(render(pattern.text, withVariable(context, "name", name)))}"`)),
    where: where && conditionOf(where, context),
    given: given && parameterListOf(given, head, context),
    target,
    with: syntax.with,
    returns: returns && wrapperTemplate(returns, span, context),
    body: body && wrapperTemplate(body, span, context),
    isObserved: context.state.environment.observe !== undefined,
  };
  return deferWrappers(directive, context, {
    modifiers,
    declares: declaredNames(what, forward.rename),
    forward: {
      targetKey: [...(given?.list.tokens ?? []), ...target.tokens].map(({ text }) => text).join(" "),
      mayNest: what.kind === "members" && what.paths.some(nests),
      mayNeedLater: syntax.with !== undefined && !where,
    },
    write: (site, doc) => writeForward({ ...forward, doc }, site),
  });
}

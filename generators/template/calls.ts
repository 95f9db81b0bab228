import { problem, raise, SpecError } from "../../base/diagnostics/diagnostics.js";
import { MAX_DEPTH } from "../../base/limits.js";
import { nearest } from "../../base/nearest.js";
import type { Span } from "../../base/source.js";
import type { CallArgument, CallBrackets, Name } from "../../spec/syntax.js";
import { textOf } from "../code.js";
import { lookUp, spendSteps, visibleNames, type Binding, type Context, type MacroBinding } from "../state/context.js";
import { isTypeScriptName } from "./hints.js";
import { BUILTINS, callBuiltin } from "./builtins.js";
import { evaluate } from "./evaluate.js";
import { reflect, REFLECTING } from "./reflection.js";
import { render, renderWhole } from "./render.js";
import { asTaggedText, type Value } from "./values.js";

export const isBuiltin = (name: string): boolean => BUILTINS.has(name) || REFLECTING.includes(name);

/** The error for a name that nothing defines. */
export function unknownName({ name, span }: Name, context: Context, inTemplate: boolean): SpecError {
  if (isBuiltin(name)) return new SpecError(span, problem("not-a-value", name));
  const near = nearest(name, [...visibleNames(context), ...BUILTINS.keys(), ...REFLECTING]);
  const isInCode = isTypeScriptName(name, context);
  return new SpecError(span, problem("unknown-name", name, name.length > 2 ? near : undefined, inTemplate, isInCode));
}

/** The macro's own context, with its parameters bound to the caller's arguments. */
export function bindArguments(
  macro: MacroBinding,
  args: readonly CallArgument[],
  span: Span,
  caller: Context,
): Context {
  const { name, parameters = [] } = macro.directive;
  const known = parameters.map((parameter) => parameter.name);
  const names = new Map<string, Binding>();
  args.forEach(({ label, value }, index) => {
    const key = label?.name ?? known[index] ?? raise(span, "argument-count", name.name, [0, known.length], args.length);
    if (!known.includes(key)) raise(label!.span, "unknown-argument", name.name, key, known, nearest(key, known));
    if (names.has(key)) raise(label?.span ?? value.span, "duplicate-name", key);
    names.set(key, { kind: "variable", value: evaluate(value, caller) });
  });
  const context = {
    ...macro.context,
    scope: { names, outer: macro.context.scope },
    step: caller.step,
    instance: caller.instance,
  };
  for (const { name: key, fallback } of parameters) {
    if (names.has(key)) continue;
    const value = evaluate(fallback ?? raise(span, "missing-argument", name.name, key), context);
    names.set(key, { kind: "variable", value });
  }
  return context;
}

/** `context` comes from `bindArguments`. */
export function runMacro({ directive: { body } }: MacroBinding, span: Span, context: Context): Value {
  const { state, file } = context;
  spendSteps(context, span, 1);
  if (file.role === "included") state.usedIncludes.add(file);
  if (state.spent.calls >= MAX_DEPTH) raise(span, "too-deep");
  state.spent.calls++;
  try {
    return body.kind === "template"
      ? { kind: "fragment", code: render(body.template, context), quote: "code" }
      : evaluate(body, context);
  } catch (error) {
    // `fail("max must be positive")` is about the call, so it is shown there.
    throw error instanceof SpecError && error.problem.code === "macro-failed"
      ? new SpecError(span, error.problem)
      : error;
  } finally {
    state.spent.calls--;
  }
}

export function callMacro(macro: MacroBinding, args: readonly CallArgument[], span: Span, caller: Context): Value {
  return runMacro(macro, span, bindArguments(macro, args, span, caller));
}

/** `members(Order)` holds TypeScript. But in `members(p.type)`, where `p` is a variable, it holds an expression for that. */
function subjectOf(brackets: CallBrackets, context: Context): string {
  const text = textOf(renderWhole(brackets.asText(), brackets.span, context)).trim();
  const first = /^\w+/.exec(brackets.span.source.text.slice(brackets.span.start + 1, brackets.span.end).trim())?.[0];
  const kind = first === undefined ? undefined : lookUp(context, first)?.kind;
  if (kind !== "variable" && kind !== "constant") return text;
  return asTaggedText(evaluate(brackets.asArguments()[0]!.value, context), brackets.span, context);
}

export function call(callee: Name, brackets: CallBrackets, context: Context): Value {
  const { name } = callee;
  const span = { ...callee.span, end: brackets.span.end };
  const binding = lookUp(context, name);
  if (binding?.kind === "macro") return callMacro(binding, brackets.asArguments(), span, context);
  if (binding?.kind === "constant") binding.get();
  if (binding) raise(callee.span, "not-callable", name, isBuiltin(name));
  if (REFLECTING.includes(name)) return reflect(name, subjectOf(brackets, context), span, context);
  if (!BUILTINS.has(name)) throw unknownName(callee, context, false);
  const values = brackets.asArguments().map(({ label, value }) => {
    return label ? raise(label.span, "unknown-argument", name, label.name, [], undefined) : evaluate(value, context);
  });
  return callBuiltin({ name, values, span, context });
}

import { raise } from "../../base/diagnostics/diagnostics.js";
import { nearest } from "../../base/nearest.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { concat, textOf, type Code, type Step } from "../code.js";
import { lookUp, visibleNames, type Context, type MacroBinding } from "../state/context.js";
import { asSpecError, isFatal, placeOf, report } from "../state/errors.js";
import { Unanswered } from "../state/questions.js";
import { bindArguments, runMacro } from "../template/calls.js";
import { renderValue } from "../template/render.js";
import { tidy } from "../template/tidy.js";
import { definitionsOf } from "./include.js";
import { standsApart } from "./steps.js";

function macroOf({ macro: { name, span } }: DirectiveOf<"use">, context: Context): MacroBinding {
  const { environment } = context.state;
  const own = lookUp(context, name);
  if (own?.kind === "macro") return own;
  if (own?.kind === "constant") own.get();
  const source = environment.stockMacro(name);
  const stock = source && definitionsOf(source, "stock", span, context).get(name);
  if (stock?.kind === "macro") return stock;
  const near = nearest(name, [...visibleNames(context, "macro"), ...environment.stockMacroNames()]);
  return raise(span, "unknown-macro", name, near);
}

export function expandUse(directive: DirectiveOf<"use">, context: Context): Code {
  const { span, args } = directive;
  const macro = macroOf(directive, context);
  const unnamed = args.find(({ label }) => !label);
  if (unnamed) raise(unnamed.value.span, "unnamed-argument", macro.directive.parameters?.map(({ name }) => name) ?? []);

  const step: Step = {
    describe: () => `in \`@use ${directive.macro.name}\` at ${placeOf(span)}`,
    outer: context.step,
    use: span,
  };
  const inside = { ...bindArguments(macro, args, span, context), step };
  try {
    const written = renderValue(runMacro(macro, span, inside), { span, quote: "code" }, inside);
    const code = tidy(concat([written]), span, inside);
    return standsApart(textOf(code)) ? concat([code, "\n"]) : code;
  } catch (thrown) {
    if (thrown instanceof Unanswered) throw thrown;
    const error = asSpecError(thrown, span);
    if (!isFatal(error)) report(context.state, error, step);
    // A limit that a stock macro passes is shown at the `@use`, since the user has never seen the macro's file.
    throw isFatal(error) && macro.context.file.role === "stock" ? Object.assign(error, { span }) : error;
  }
}

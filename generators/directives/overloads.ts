import { problem, SpecError } from "../../base/diagnostics/diagnostics.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { codeTokens, commentEnd } from "../../typescript/tokens.js";
import type { Code, Step } from "../code.js";
import type { Context } from "../state/context.js";
import { report } from "../state/errors.js";
import { joinSteps } from "./steps.js";

const hasQuoteOrComment = (text: string): boolean => /["'`/]/.test(text);

const withoutLayout = (text: string): string =>
  hasQuoteOrComment(text)
    ? codeTokens(text)
        .map((token) => token.text)
        .join("")
    : text.replace(/\s+/g, "");

/**
 * Gives a function that finds, for each rung, an earlier one that differs only in layout. Splitting a rung into tokens
 * is slow, so only rungs with the same number of commas are compared.
 */
function twinFinder(): (text: string, step: Step) => Step | undefined {
  const firsts = new Map<number, { readonly text: string; readonly step: Step } | "compared">();
  const shapes = new Map<string, Step>();
  return (whole, step) => {
    const text = whole.slice(commentEnd(whole, 0) ?? 0);
    const commas = (hasQuoteOrComment(text) ? withoutLayout(text) : text).split(",").length;
    const first = firsts.get(commas);
    firsts.set(commas, first ? "compared" : { text, step });
    if (!first) return undefined;
    if (first !== "compared") shapes.set(withoutLayout(first.text), first.step);
    const shape = withoutLayout(text);
    const twin = shape ? shapes.get(shape) : undefined;
    shapes.set(shape, step);
    return twin;
  };
}

/** That no signature declares a name twice is checked later, on the parsed output. */
export function expandOverloads(directive: DirectiveOf<"overloads">, context: Context): Code {
  const twinOf = twinFinder();
  return joinSteps(directive, context, (text, { step }) => {
    const twin = twinOf(text, step!);
    // Rungs with a broken placeholder may differ in nothing else.
    if (!twin || context.state.muted.directives.has(directive.span)) return;
    const where = (rung: Step): string => rung.describe().replace(/^.*?where /, "");
    const error = new SpecError(directive.span, problem("equal-rungs", where(twin), where(step!)));
    report(context.state, error, context.step);
    throw error;
  });
}

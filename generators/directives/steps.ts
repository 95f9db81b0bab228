// What `@overloads` and `@expand` share: a template that is written once for each step of a header.
import type { DirectiveOf } from "../../spec/syntax.js";
import { textOf, type Code, type Step } from "../code.js";
import { enter, lookUp, spendWork, type Context } from "../state/context.js";
import { reportThrown } from "../state/errors.js";
import { Unanswered } from "../state/questions.js";
import { renderWhole } from "../template/render.js";
import { eachHeaderStep, separatorOf } from "../template/headers.js";
import { describe } from "../template/values.js";
import { CodeBuilder } from "../template/builder.js";

type Stepping = DirectiveOf<"overloads" | "expand">;

function stepOf({ kind, header }: Stepping, inStep: Context): Step {
  const values = (): string[] =>
    header.clauses.flatMap((clause) => {
      if (clause.kind !== "in") return [];
      const binding = lookUp(inStep, clause.variable.name);
      return binding?.kind === "variable" ? `${clause.variable.name} = ${describe(binding.value)}` : [];
    });
  const isRung = kind === "overloads";
  return {
    describe: () => (values().length > 0 ? `in the ${isRung ? "rung" : "step"} where ${values().join(" and ")}` : ""),
    outer: inStep.step,
    isRung,
  };
}

/**
 * Renders each step and hands it on. A step that waits for an answer doesn't stop the others, so that one round
 * collects the questions of all.
 */
export function eachStep(directive: Stepping, context: Context, take: (code: Code, inStep: Context) => void): void {
  let unanswered: Unanswered | undefined;
  eachHeaderStep(directive.header, context, (values) => {
    const inStep = { ...enter(values, directive.span), step: stepOf(directive, values) };
    spendWork(inStep, directive.span, 4);
    try {
      take(renderWhole(directive.body, directive.span, inStep), inStep);
    } catch (thrown) {
      if (!(thrown instanceof Unanswered)) throw reportThrown(thrown, directive.span, inStep);
      unanswered = thrown;
    }
  });
  if (unanswered) throw unanswered;
}

/** A person leaves a blank line after a function, a class or a method, but not after a one-liner or a `case`. */
export const standsApart = (text: string): boolean =>
  /\}[,;]?$/.test(text.trimEnd().slice(-2)) && text.trimEnd().includes("\n") && !/^(?:case|default)\b/.test(text);

export function joinSteps(
  directive: Stepping,
  context: Context,
  check?: (text: string, inStep: Context) => void,
): Code {
  const separator = separatorOf(directive.header, context);
  const { span } = directive;
  const builder = new CodeBuilder(span, context);
  let gap: string | undefined;
  eachStep(directive, context, (code, inStep) => {
    if (code.size === 0) return;
    const text = textOf(code);
    check?.(text, inStep);
    if (gap) builder.add({ text: gap, origin: span, step: inStep.step });
    builder.add(code);
    gap = separator ?? (directive.kind === "expand" && (standsApart(text) || text.includes("\n\n")) ? "\n\n" : "\n");
  });
  return builder.finish();
}

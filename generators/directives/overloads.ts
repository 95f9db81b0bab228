import { problem, SpecError } from "../../spec/diagnostics.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { codeTokens } from "../../spec/tokens.js";
import type { Code, Step } from "../code.js";
import type { Context } from "../context.js";
import { report } from "../errors.js";
import { joinSteps } from "./steps.js";

const withoutLayout = (text: string): string =>
  /["'`/]/.test(text)
    ? codeTokens(text)
        .map((token) => token.text)
        .join("")
    : text.replace(/\s+/g, "");

/** That no signature declares a name twice is checked later, on the parsed output. */
export function expandOverloads(directive: DirectiveOf<"overloads">, context: Context): Code {
  const rungs = new Map<string, Step | undefined>();
  return joinSteps(directive, context, (text, { step }) => {
    const shape = withoutLayout(text);
    const other = shape ? rungs.get(shape) : undefined;
    const where = (rung: Step): string => rung.describe().replace(/^.*?where /, "");
    if (other) {
      const error = new SpecError(directive.span, problem("equal-rungs", where(other), where(step!)));
      report(context.run, error, context.step);
      throw error;
    }
    rungs.set(shape, step);
  });
}

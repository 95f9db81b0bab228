import { raise } from "../../spec/diagnostics.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { codeTokens } from "../../spec/tokens.js";
import type { Code, Step } from "../code.js";
import type { Context } from "../context.js";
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
    if (shape && rungs.has(shape))
      raise(directive.span, "equal-rungs", rungs.get(shape)!.describe().replace(/^in /, ""));
    rungs.set(shape, step);
  });
}

import { raise } from "../../base/diagnostics/diagnostics.js";
import { MAX_BYTES } from "../../base/limits.js";
import { dirname, isAbsolute, isTypeScriptFile, resolve } from "../../base/paths.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { concat, textOf, type Code } from "../code.js";
import { spendSteps, type Context } from "../state/context.js";
import { render } from "../template/render.js";
import { eachStep, joinSteps } from "./steps.js";

/** A file costs far more than a step does. With these on top of its own step, one spec may write 10,000 files. */
const STEPS_PER_FILE = 99;

export function expandExpand(directive: DirectiveOf<"expand">, context: Context): Code {
  if (!directive.path) return joinSteps(directive, context);
  const { text, span } = directive.path;
  const { state } = context;
  eachStep(directive, context, (code, inStep) => {
    const written = textOf(render(text, inStep));
    const path = resolve(dirname(state.source.path), written);
    if (isAbsolute(written) || /[\\\p{Cc}]/u.test(written))
      raise(span, "bad-output-path", written, "must be relative, with forward slashes");
    if (!isTypeScriptFile(path)) raise(span, "bad-output-path", written, "must end in .ts, .tsx, .mts or .cts");
    if (path === state.path || state.namedOutputs.has(path)) raise(span, "path-named-twice", written);
    spendSteps(context, span, STEPS_PER_FILE);
    if ((state.spent.output += code.size) > MAX_BYTES) raise(span, "output-too-large");
    state.namedOutputs.set(path, { path, span, code });
  });
  return concat([]);
}

import { raise } from "../../spec/diagnostics.js";
import { MAX_BYTES } from "../../spec/limits.js";
import { dirname, isAbsolute, isTypeScriptFile, resolve } from "../../spec/paths.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { concat, textOf, type Code } from "../code.js";
import { spendSteps, type Context } from "../context.js";
import { render } from "../template/render.js";
import { eachStep, joinSteps } from "./steps.js";

/** A file costs far more than a step in memory does: this holds one spec to 10,000 of them. */
const STEPS_PER_FILE = 99;

export function expandExpand(directive: DirectiveOf<"expand">, context: Context): Code {
  if (!directive.path) return joinSteps(directive, context);
  const { text, span } = directive.path;
  const { run } = context;
  eachStep(directive, context, (code, turn) => {
    const written = textOf(render(text, turn));
    const path = resolve(dirname(run.source.path), written);
    if (isAbsolute(written) || /[\\\p{Cc}]/u.test(written))
      raise(span, "bad-output-path", written, "must be relative, with forward slashes");
    if (!isTypeScriptFile(path)) raise(span, "bad-output-path", written, "must end in .ts, .tsx, .mts or .cts");
    if (path === run.path || run.namedOutputs.has(path)) raise(span, "path-named-twice", written);
    spendSteps(context, span, STEPS_PER_FILE);
    if ((run.spent.output += code.size) > MAX_BYTES) raise(span, "output-too-large");
    run.namedOutputs.set(path, { path, span, code });
  });
  return concat([]);
}

// From one spec file, or one user's file with regions, to the files that it gives.
import type { Diagnostic } from "../base/diagnostics/diagnostics.js";
import type { Source } from "../base/source.js";
import { parse, type Spec } from "../spec/spec.js";
import { directives } from "./directives/index.js";
import type { Expansion } from "./draft.js";
import type { Environment } from "./environment.js";
import { completeOutputs } from "./output/complete.js";
import { finishDrafts, queriesOf } from "./output/finish.js";
import { unparsedDraft } from "./output/unparsed.js";
import { renderSpec } from "./render-spec.js";
import { createState } from "./state/context.js";
import { asSpecError, diagnosticsOf, report, reportParseErrors } from "./state/errors.js";

/** Always gives a result. A directive with an error writes nothing, and the rest still expands. */
export function expandSpec(source: Source, environment: Environment): Expansion {
  const spec = parse(source);
  const state = createState(spec, environment, directives);
  reportParseErrors(state);
  try {
    const pieces = renderSpec(spec, state);
    const unparsed = unparsedDraft(pieces, state);
    if (unparsed) return { drafts: [unparsed], diagnostics: [], queries: [] };

    const outputs = spec.nodes.length > 0 ? completeOutputs(pieces, state) : [];
    const drafts = finishDrafts(outputs, state);
    return { drafts, diagnostics: diagnosticsOf(state), queries: queriesOf(outputs, state) };
  } catch (error) {
    // A limit on the whole spec, such as that on its steps, ends all work on it.
    report(state, asSpecError(error, { source: spec.source, start: 0, end: 0 }));
    return { drafts: [], diagnostics: diagnosticsOf(state), queries: [] };
  }
}

/**
 * For a user's file whose own code doesn't parse, where `expandSpec` reports only that. These are the errors that need
 * no code around a directive to be found, such as a misspelt `#name`.
 */
export function errorsInDirectivesAlone(spec: Spec, environment: Environment): Diagnostic[] {
  const state = createState(spec, environment, directives);
  for (const error of spec.regionFile?.layout.input.errors ?? []) report(state, error);
  try {
    renderSpec(spec, state);
  } catch (error) {
    report(state, asSpecError(error, { source: spec.source, start: 0, end: 0 }));
  }
  return diagnosticsOf(state);
}

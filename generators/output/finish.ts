import { problem, SpecError } from "../../base/diagnostics/diagnostics.js";
import { tagEdits } from "../../base/import-tags.js";
import { isOverMaxBytes } from "../../base/limits.js";
import type { PartialDraft } from "../../reflect/protocol/index.js";
import { isDirective } from "../../spec/syntax.js";
import { Finishing, type Draft } from "../draft.js";
import type { ExpandState } from "../state/context.js";
import { report } from "../state/errors.js";
import type { CompleteOutput } from "./complete.js";
import { finishFile } from "./file.js";
import { marksOf } from "./parse.js";
import { partialDraftOf } from "./partial-draft.js";
import { finishRegionFile } from "./region-file.js";

function finish(output: CompleteOutput, state: ExpandState): Draft | undefined {
  const { path, pieces, text, tree, offered, namedAt } = output;
  const { regionFile } = state.spec;
  const kind = regionFile && !namedAt ? "regions" : "file";
  // A text that doesn't parse, or that waits for the compiler, is only shown. It gets no imports and no header.
  const finished =
    !tree || state.questions.size > 0
      ? new Finishing(pieces, text).edit(tagEdits(text, ({ name }) => name))
      : kind === "regions"
        ? finishRegionFile({ ...output, tree }, regionFile!.layout, state)
        : finishFile({ ...output, tree }, offered, state);
  return finished?.draft({ kind, path, ...(namedAt && { namedAt }) });
}

/** Gives each output its imports, and its header or its region markers. */
export function finishDrafts(outputs: readonly CompleteOutput[], state: ExpandState): Draft[] {
  const drafts = outputs.flatMap((output) => finish(output, state) ?? []);
  if (isOverMaxBytes(drafts.map(({ text }) => text))) {
    const span = state.spec.nodes.findLast(isDirective)?.span ?? { source: state.source, start: 0, end: 0 };
    report(state, new SpecError(span, problem("output-too-large")));
  }
  return drafts;
}

/** The outputs that wait for the compiler, with their questions. */
export function queriesOf([own, ...named]: readonly CompleteOutput[], state: ExpandState): PartialDraft[] {
  if (!own || state.questions.size === 0) return [];
  const waiting = named
    .filter(({ pieces }) => marksOf(pieces, "pending").length > 0)
    .map((output) => partialDraftOf(output, output.offered, false, state));
  // The spec's own output comes last to this, and takes every question that no named output has taken.
  return [partialDraftOf(own, own.offered, true, state), ...waiting];
}

// Parsing a ladder takes longer than expanding it, and the formatter parses it anyway. So a text that needs no syntax
// tree for anything else may go to the formatter unparsed.
import type { Diagnostic } from "../../base/diagnostics/diagnostics.js";
import type { Edit } from "../../base/edits.js";
import { MAX_BYTES } from "../../base/limits.js";
import { limitPassedBy } from "../../typescript/parse.js";
import { commentEnd } from "../../typescript/tokens.js";
import { joinPieces, type Piece } from "../code.js";
import { renderSpec } from "../render-spec.js";
import { createState, type ExpandState } from "../state/context.js";
import { Finishing, type Draft } from "../draft.js";
import { diagnosticsOf } from "../state/errors.js";
import { mayHideGlobal } from "../state/stock-globals.js";
import { parseOutput } from "./parse.js";
import { headerEdits } from "./file.js";
import { offeredTo } from "./link.js";
import { mayRepeatName } from "./rung-names.js";

/** Imports and tagged names need the tree for linking. The rest is what formatters accept and TypeScript doesn't, such as JSX. */
const NEEDS_TREE = /\bimport\b|ᐧ|<\s*\/?>|<\/|\/>|\|>|#|^return\b/m;

function startsWithStatement(text: string): boolean {
  let at = 0;
  while (at < text.length && (text[at]!.trim() === "" || commentEnd(text, at))) at = commentEnd(text, at) ?? at + 1;
  return /[a-z]/.test(text[at] ?? "");
}

/** Whether the text of a spec file's own output is known without a syntax tree. */
function isPlain(text: string, pieces: readonly Piece[], state: ExpandState): boolean {
  if (state.spec.regionFile || state.errors.size + state.questions.size + state.namedOutputs.size > 0) return false;
  if (pieces.some(({ mark }) => mark && mark.kind !== "begin" && mark.kind !== "end")) return false;
  return (
    text.length < MAX_BYTES / 4 &&
    !NEEDS_TREE.test(text) &&
    startsWithStatement(text) &&
    !mayRepeatName(text) &&
    !mayHideGlobal(state) &&
    !limitPassedBy(text, state.path) &&
    offeredTo(state.path, state).length === 0
  );
}

/** Keeping the pieces of a thousand ladders would slow a run that never looks at them, so they are made again on demand. */
function draftOf(text: string, { spec, environment, directives, path }: ExpandState, header: readonly Edit[]): Draft {
  const newState = (): ExpandState => createState(spec, { ...environment, observe: undefined }, directives);
  let found: readonly Diagnostic[] | undefined;
  const check = (state: ExpandState): readonly Diagnostic[] => {
    parseOutput(path, renderSpec(spec, state), state);
    return diagnosticsOf(state);
  };
  const file = new Finishing(() => renderSpec(spec, newState()), text).edit(header);
  return file.draft({ kind: "file", path, checkSyntax: () => (found ??= check(newState())) });
}

/** Undefined where only a syntax tree can tell the text. */
export function unparsedDraft(pieces: readonly Piece[], state: ExpandState): Draft | undefined {
  const text = joinPieces(pieces);
  return isPlain(text, pieces, state) ? draftOf(text, state, headerEdits(text, state.path, state)) : undefined;
}

// Parsing a ladder takes longer than expanding it, and the formatter parses it anyway. So a text that needs no syntax
// tree for anything else may go to the formatter unparsed.
import type { Diagnostic } from "../../base/diagnostics/diagnostics.js";
import { MAX_BYTES } from "../../base/limits.js";
import { limitPassedBy } from "../../typescript/parse.js";
import { commentEnd } from "../../typescript/tokens.js";
import { joinPieces, type Piece } from "../code.js";
import type { ExpandState } from "../state/context.js";
import { Finishing, type Draft } from "../draft.js";
import { diagnosticsOf } from "../state/errors.js";
import { mayHideGlobal } from "../state/stock-globals.js";
import { parseOutput } from "./parse.js";
import { withHeader } from "./file.js";
import { offeredTo } from "./link.js";
import { mayRepeatName } from "./rung-names.js";

/** Imports and tagged names need the tree for linking. The rest is what formatters accept and TypeScript doesn't, such as JSX. */
const NEEDS_TREE = /\bimport\b|ᐧ|<\s*\/?>|<\/|\/>|\|>|#|^return\b/m;

function startsWithStatement(text: string): boolean {
  let at = 0;
  while (at < text.length && (text[at]!.trim() === "" || commentEnd(text, at))) at = commentEnd(text, at) ?? at + 1;
  return /[a-z]/.test(text[at] ?? "");
}

/** How to check each draft that has gone unparsed. */
const checks = new WeakMap<Draft, () => readonly Diagnostic[]>();

/** The draft of a spec file's own output, or undefined where only a syntax tree can tell its text. */
export function unparsedDraft(pieces: readonly Piece[], state: ExpandState): Draft | undefined {
  if (state.spec.regionFile || state.errors.size + state.questions.size + state.namedOutputs.size > 0) return undefined;
  if (pieces.some(({ mark }) => mark && mark.kind !== "begin" && mark.kind !== "end")) return undefined;
  const text = joinPieces(pieces);
  const isPlain =
    text.length < MAX_BYTES / 4 &&
    !NEEDS_TREE.test(text) &&
    startsWithStatement(text) &&
    !mayRepeatName(text) &&
    !mayHideGlobal(state) &&
    !limitPassedBy(text, state.path) &&
    offeredTo(state.path, state).length === 0;
  if (!isPlain) return undefined;

  const { path } = state;
  const draft = withHeader(new Finishing(pieces, text), path, state).draft({ kind: "file", path }, false);
  let found: readonly Diagnostic[] | undefined;
  checks.set(draft, () => {
    if (!found) parseOutput(path, pieces, state);
    return (found ??= diagnosticsOf(state));
  });
  return draft;
}

/** The syntax errors of a draft that went unparsed, at their places in the spec. Those of any other are reported already. */
export const checkSyntax = (draft: Draft): readonly Diagnostic[] => checks.get(draft)?.() ?? [];

// Parsing a ladder takes longer than expanding it, and the formatter parses it anyway. So a text that needs no syntax
// tree for anything else may go to the formatter unparsed.
import { MAX_BYTES } from "../../base/limits.js";
import { commentEnd } from "../../typescript/tokens.js";
import { joinPieces, type Piece } from "../code.js";
import type { ExpandState } from "../state/context.js";
import { withHeader } from "./file.js";
import { offeredTo } from "./link.js";
import { mayRepeatName } from "./rung-names.js";

/** Imports and tagged names are linked through the tree. Formatters let the others pass, and TypeScript doesn't. */
const NEEDS_TREE = /\bimport\b|ᐧ|<\s*\/?>|<\/|\/>|\|>|#|^return\b/m;

function startsWithStatement(text: string): boolean {
  let at = 0;
  while (at < text.length && (text[at]!.trim() === "" || commentEnd(text, at))) at = commentEnd(text, at) ?? at + 1;
  return /[a-z]/.test(text[at] ?? "");
}

/** The whole text of a spec's own output, or undefined where only a syntax tree can tell it. */
export function plainFile(pieces: readonly Piece[], state: ExpandState): string | undefined {
  if (state.errors.size + state.questions.size + state.namedOutputs.size > 0) return undefined;
  if (pieces.some(({ mark }) => mark && mark.kind !== "begin" && mark.kind !== "end")) return undefined;
  const text = joinPieces(pieces);
  const isPlain =
    text.length < MAX_BYTES / 4 &&
    !NEEDS_TREE.test(text) &&
    startsWithStatement(text) &&
    !mayRepeatName(text) &&
    offeredTo(state.path, state).length === 0;
  return isPlain ? withHeader(text, state.path, state) : undefined;
}

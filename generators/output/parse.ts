// Parses expanded text, and leads each syntax error back to what the user wrote.
import type { File } from "@babel/types";
import { problem, SpecError, type Problem } from "../../base/diagnostics/diagnostics.js";
import { MAX_DEPTH } from "../../base/limits.js";
import { untagged } from "../../base/import-tags.js";
import { lineEnd, lineStart } from "../../base/source.js";
import { tooDeepAt } from "../../typescript/limits.js";
import { parseTypeScript } from "../../typescript/parse.js";
import type { Directive } from "../../spec/syntax.js";
import { joinPieces, pieceAt, type Piece } from "../code.js";
import type { Mark } from "../marks.js";
import type { ExpandState } from "../state/context.js";
import { report } from "../state/errors.js";

/** An output on its way from expanded pieces to a draft. */
export interface ParsedOutput {
  readonly path: string;
  readonly pieces: readonly Piece[];
  readonly text: string;
  /** Undefined where the text doesn't parse: an error has been reported, or a pending directive has yet to write its part. */
  readonly tree: File | undefined;
}

/** A mark, with the index of its piece and its offset in the text. */
interface Located<Kind extends Mark["kind"]> {
  readonly mark: Mark & { readonly kind: Kind };
  readonly index: number;
  readonly offset: number;
}

export function marksOf<Kind extends Mark["kind"]>(pieces: readonly Piece[], ...kinds: Kind[]): Located<Kind>[] {
  const found: Located<Kind>[] = [];
  let offset = 0;
  pieces.forEach(({ text, mark }, index) => {
    if (mark && kinds.includes(mark.kind as Kind)) found.push({ mark: mark as Located<Kind>["mark"], index, offset });
    offset += text.length;
  });
  return found;
}

/** What a directive outside all templates wrote: from `start` to `end` in the text, and between two of the pieces. */
interface DirectiveRange {
  readonly directive: Directive;
  readonly start: number;
  readonly end: number;
  readonly marks: readonly [begin: number, end: number];
}

export function rangesOf(pieces: readonly Piece[]): DirectiveRange[] {
  const ends = marksOf(pieces, "end");
  return marksOf(pieces, "begin").map(({ mark: { directive }, index, offset }, at) => {
    return { directive, start: offset, end: ends[at]!.offset, marks: [index, ends[at]!.index] };
  });
}

/** What each `@forward` and `@apply` wrote. One in the body of another lies inside that one's range. */
export function wrapperRangesOf(pieces: readonly Piece[]): { start: number; end: number }[] {
  const opened: number[] = [];
  return marksOf(pieces, "wrappers-begin", "wrappers-end").flatMap(({ mark, offset }) =>
    mark.kind === "wrappers-begin" ? (opened.push(offset), []) : { start: opened.pop()!, end: offset },
  );
}

export function reportAt(
  state: ExpandState,
  pieces: readonly Piece[],
  offset: number,
  cause: Problem,
  end?: number,
): void {
  const piece = pieceAt(pieces, offset, end);
  report(state, new SpecError(piece?.origin ?? { source: state.source, start: 0, end: 0 }, cause), piece?.step);
}

function excerpt(text: string, offset: number): string {
  const [start, end] = [Math.max(lineStart(text, offset), offset - 70), Math.min(lineEnd(text, offset), offset + 50)];
  return untagged(text.slice(start, end)).trim();
}

const MAX_ATTEMPTS = 20;
/** Room for the class and the function around a text that nests as deep as it may. */
const OUTER_LEVELS = 8;

/** A directive whose text doesn't parse is reported and left out, so that the errors after it are found too. */
export function parseOutput(path: string, given: readonly Piece[], state: ExpandState): ParsedOutput {
  let pieces = given;
  const whole = joinPieces(pieces);
  const deep = tooDeepAt(whole, MAX_DEPTH + OUTER_LEVELS);
  if (deep !== undefined && pieceAt(pieces, deep)?.step) {
    reportAt(state, pieces, deep, problem("too-deep"));
    return { path, pieces, text: whole, tree: undefined };
  }
  for (let attempt = 1; ; attempt++) {
    const text = attempt === 1 ? whole : joinPieces(pieces);
    const parsed = parseTypeScript(text, path);
    if (parsed.kind === "tree") return { path, pieces, text, tree: parsed.tree };
    const failed = { path, pieces, text, tree: undefined };
    const ranges = rangesOf(pieces).filter(({ start, end }) => start < end);
    if (parsed.kind === "past-limit") {
      reportAt(state, pieces, parsed.offset ?? ranges[0]?.start ?? 0, problem(parsed.code));
      return failed;
    }

    // If a directive writes `type A =`, the parser only complains at the first token after it.
    const before = text.slice(0, parsed.offset).trimEnd().length;
    const culprit =
      ranges.find(({ start, end }) => start <= parsed.offset && parsed.offset < end) ??
      ranges.find(({ start, end }) => start < before && before <= end);
    const isGenerated = culprit !== undefined || pieceAt(pieces, parsed.offset)?.step !== undefined;
    // The text around a directive may well be incomplete without what that directive would have written.
    const isIncomplete = state.errors.size > 0 || marksOf(pieces, "pending").length > 0;
    if (!isGenerated && isIncomplete) return failed;

    const offset = culprit && parsed.offset >= culprit.end ? before - 1 : parsed.offset;
    const written = isGenerated ? excerpt(text, offset) : undefined;
    const lacksComma = culprit && before <= culprit.start && parsed.reason.includes('expected ","');
    if (lacksComma) report(state, new SpecError(culprit.directive.span, problem("missing-separator")));
    else reportAt(state, pieces, offset, problem("syntax-error", parsed.reason, written));
    if (!culprit || attempt === MAX_ATTEMPTS) return failed;
    pieces = pieces.filter((_, index) => index <= culprit.marks[0] || index >= culprit.marks[1]);
  }
}

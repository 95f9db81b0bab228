// Expanded text is a tree of pieces, so that joining is cheap and each piece remembers where in the spec it came from.
import type { Edit } from "../base/edits.js";
import { lengthWithoutTags } from "../base/import-tags.js";
import type { Span } from "../base/source.js";
import type { Mark } from "./marks.js";

/** One step of a directive's header, such as the rung where `n = 2`. */
export interface Step {
  readonly describe: () => string;
  readonly outer: Step | undefined;
  /** The `@use` whose macro is being expanded, where this step is one. */
  readonly use?: Span;
  /** It is a step of `@overloads`. */
  readonly isRung?: boolean;
}

/** Some expanded text, and the text of the spec that gave it. */
export interface Piece {
  readonly text: string;
  readonly origin?: Span | undefined;
  /** The text is that of `origin`, character for character. */
  readonly verbatim?: boolean;
  readonly step?: Step | undefined;
  readonly mark?: Mark;
  /** For a whole repeat that is one piece: gives a piece for each of its parts. Only an error or a map needs those. */
  readonly detail?: (() => Code) | undefined;
}

export interface Code {
  readonly parts: readonly (Piece | Code)[];
  /** Characters, and one more for each mark. */
  readonly size: number;
}

export type Part = string | Piece | Code;

export const sizeOf = (part: Piece | Code): number =>
  "parts" in part ? part.size : (part.verbatim ? part.text.length : lengthWithoutTags(part.text)) + (part.mark ? 1 : 0);

export function concat(items: readonly Part[], separator = ""): Code {
  const parts: (Piece | Code)[] = [];
  let size = 0;
  const add = (item: Part): void => {
    const part = typeof item === "string" ? { text: item } : item;
    if (sizeOf(part) === 0) return;
    size += sizeOf(part);
    parts.push(part);
  };
  items.forEach((item, index) => {
    if (index > 0 && separator) add(separator);
    add(item);
  });
  const [only] = parts;
  return only && parts.length === 1 && "parts" in only ? only : { parts, size };
}

export function piecesOf(code: Code): Piece[] {
  const pieces: Piece[] = [];
  const waiting: (Piece | Code)[] = [code];
  for (let part = waiting.pop(); part; part = waiting.pop()) {
    if ("parts" in part) for (let index = part.parts.length - 1; index >= 0; index--) waiting.push(part.parts[index]!);
    else pieces.push(part);
  }
  return pieces;
}

export function joinPieces(pieces: readonly Piece[]): string {
  let text = "";
  for (const piece of pieces) text += piece.text;
  return text;
}

export const textOf = (code: Code): string => joinPieces(piecesOf(code));

/** The parts of a piece that has `detail`. Those with no origin or step of their own have the piece's. */
export function finerPieces({ detail, origin, step }: Piece): Piece[] {
  return piecesOf(detail!()).map((part) => ({ ...part, origin: part.origin ?? origin, step: part.step ?? step }));
}

function slicePiece(piece: Piece, start: number, end: number): Piece {
  if (start === 0 && end === piece.text.length) return piece;
  const { origin } = piece;
  const moved = origin && piece.verbatim ? { ...origin, start: origin.start + start, end: origin.start + end } : origin;
  const outside = [
    { start: 0, end: start, text: "" },
    { start: end, end: piece.text.length, text: "" },
  ];
  const detail = piece.detail && ((): Code => concat(applyEdits(finerPieces(piece), outside)));
  return { ...piece, text: piece.text.slice(start, end), origin: moved, detail };
}

/** Applies edits that don't overlap. Marks with no text all stay, and text put in at a mark goes after it. */
export function applyEdits(pieces: readonly Piece[], edits: readonly Edit[]): Piece[] {
  const waiting = edits.toSorted((a, b) => b.start - a.start || b.end - a.end);
  const result: Piece[] = [];
  let [offset, keepFrom] = [0, 0];
  for (const piece of pieces) {
    const end = offset + piece.text.length;
    const keepUpTo = (limit: number): void => {
      const from = Math.max(keepFrom, offset);
      if (from < limit) result.push(slicePiece(piece, from - offset, limit - offset));
    };
    // What goes in where a directive begins, such as the header or an import, is not that directive's.
    const begins = piece.mark?.kind === "begin";
    if (piece.text === "" && !begins) result.push(piece);
    for (let edit = waiting.at(-1); edit && edit.start < end + Number(begins); edit = waiting.at(-1)) {
      keepUpTo(edit.start);
      const replaced =
        edit.start < edit.end && slicePiece(piece, edit.start - offset, Math.min(edit.end, end) - offset);
      if (edit.text)
        result.push(replaced ? { text: edit.text, origin: replaced.origin, step: piece.step } : { text: edit.text });
      keepFrom = waiting.pop()!.end;
    }
    if (begins) result.push(piece);
    keepUpTo(end);
    offset = end;
  }
  return [...result, ...waiting.toReversed().map(({ text }) => ({ text }))];
}

/** The piece that holds the character at `offset`, cut down to the text from there to `end`. Past the end, the last piece. */
export function pieceAt(pieces: readonly Piece[], offset: number, end = offset + 1): Piece | undefined {
  let start = 0;
  for (const piece of pieces) {
    const { length } = piece.text;
    if (offset < start + length && piece.detail) return pieceAt(finerPieces(piece), offset - start, end - start);
    if (offset < start + length) return slicePiece(piece, offset - start, Math.min(end - start, length));
    start += length;
  }
  const last = pieces.findLast(({ text }) => text.trim() !== "");
  return last && slicePiece(last, last.text.trimEnd().length - 1, last.text.trimEnd().length);
}

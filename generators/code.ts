// Expanded text is a tree of pieces, so that joining is cheap and each piece remembers where in the spec it came from.
import type { Span } from "../spec/source.js";

/** One turn of a directive's header, such as the rung where `n = 2`. */
export interface Step {
  readonly describe: () => string;
  readonly outer: Step | undefined;
  /** The `@use` whose macro is being expanded, where this step is one. */
  readonly use?: Span;
}

/** Something that is settled later, and that has no text of its own until then. */
export type Mark =
  /** A repeat with no turns. */
  | { readonly kind: "empty"; readonly separator: string }
  /** The piece's text is a type, which may need brackets. */
  | { readonly kind: "type" }
  /** A directive that waits for its place or for an answer, or the start or end of what one wrote. */
  | { readonly kind: "anchor"; readonly id: string };

export interface Piece {
  readonly text: string;
  readonly origin?: Span | undefined;
  /** The text is that of `origin`, character for character. */
  readonly verbatim?: boolean;
  readonly step?: Step | undefined;
  readonly mark?: Mark;
}

export interface Code {
  readonly parts: readonly (Piece | Code)[];
  /** Characters, and one more for each mark. */
  readonly size: number;
}

export type Part = string | Piece | Code;

export const sizeOf = (part: Piece | Code): number =>
  "parts" in part ? part.size : part.text.length + (part.mark ? 1 : 0);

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

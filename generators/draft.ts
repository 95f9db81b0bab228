// What expanding a spec gives: the text of each file, and the way back from that text to what the user wrote.
import type { Diagnostic } from "../base/diagnostics/diagnostics.js";
import { editedText, type Edit } from "../base/edits.js";
import { savedOffset, type Span } from "../base/source.js";
import type { PartialDraft } from "../reflect/protocol/index.js";
import { applyEdits, finerPieces, type Piece, type Step } from "./code.js";
import { marksOf, rangesOf } from "./output/parse.js";

export interface Expansion {
  /** None for a spec with nothing to write. With diagnostics or queries, they are only fit to be shown. */
  readonly drafts: readonly Draft[];
  /** In the order of their places. While there are queries, more may come. */
  readonly diagnostics: readonly Diagnostic[];
  /** What the compiler must answer before the spec is expanded again. That of the spec's own output is first. */
  readonly queries: readonly PartialDraft[];
}

/** The draft has the spec's text, character for character. */
export const VERBATIM = 0;
/** The draft has what the spec's text gave, such as `2` for `#n`. */
export const COMPUTED = 1;

/** The first five are a segment of a TypeScript 7 content mapper. Offsets in the spec are those of the saved text. */
export type Segment = readonly [
  draftStart: number,
  draftLength: number,
  specStart: number,
  specLength: number,
  kind: typeof VERBATIM | typeof COMPUTED,
  /** The spec itself, an included one, or a stock macro's file. */
  file: string,
  /** The rung, or other step, that wrote the text. */
  step: Step | undefined,
];

interface DraftBasics {
  /** A `file` is all argsmith's. `regions` is the user's file, from which `spliceRegions` takes the regions. */
  readonly kind: "file" | "regions";
  readonly path: string;
  /** The `to "PATH"` of a named output. */
  readonly namedAt?: Span | undefined;
  /** Only for a text that has not been parsed: gives its syntax errors, at their places in the spec. */
  readonly checkSyntax?: () => readonly Diagnostic[];
}

/** A whole file, with line feeds, and not yet formatted. The last three fields are worked out when they are read. */
export interface Draft extends DraftBasics {
  readonly text: string;
  /** In the order of the draft. Text with no source, such as the header, has no segment. */
  readonly map: readonly Segment[];
  /** Where each directive outside all templates has written, also one that wrote nothing. */
  readonly directives: readonly { readonly span: Span; readonly start: number; readonly end: number }[];
  /** The directives that wait for the compiler, and where they will write. */
  readonly pending: readonly { readonly span: Span; readonly offset: number }[];
}

function addSegments(map: Segment[], piece: Piece, offset: number): void {
  if (piece.detail) return void addAll(map, finerPieces(piece), offset);
  const { text, origin, verbatim, step } = piece;
  if (!origin || text === "") return;
  const { source } = origin;
  if (!verbatim) {
    const [start, end] = [savedOffset(source, origin.start), savedOffset(source, origin.end)];
    return void map.push([offset, text.length, start, end - start, COMPUTED, source.path, step]);
  }
  // Where the user's lines end in CRLF and the draft's in LF, only a single line is the same in both.
  let at = 0;
  for (const line of source.carriageReturns ? text.split("\n") : [text]) {
    const start = savedOffset(source, origin.start + at);
    if (line) map.push([offset + at, line.length, start, line.length, VERBATIM, source.path, step]);
    at += line.length + 1;
  }
}

function addAll(map: Segment[], pieces: readonly Piece[], start: number): Segment[] {
  let offset = start;
  for (const piece of pieces) {
    addSegments(map, piece, offset);
    offset += piece.text.length;
  }
  return map;
}

/** Expanded text, and the edits that finish it. Each round of edits is in the offsets that the round before leaves. */
export class Finishing {
  readonly #rounds: (readonly Edit[])[] = [];

  constructor(
    private readonly pieces: readonly Piece[] | (() => readonly Piece[]),
    public text: string,
  ) {}

  edit(edits: readonly Edit[]): this {
    this.#rounds.push(edits);
    this.text = editedText(this.text, edits);
    return this;
  }

  /** Most runs need only the text, so the edits reach the pieces only on demand. */
  editedPieces(): readonly Piece[] {
    return this.#rounds.reduce<readonly Piece[]>(
      applyEdits,
      typeof this.pieces === "function" ? this.pieces() : this.pieces,
    );
  }

  draft(basics: DraftBasics): Draft {
    let edited: readonly Piece[] | undefined;
    let map: Segment[] | undefined;
    const pieces = (): readonly Piece[] => (edited ??= this.editedPieces());
    return {
      ...basics,
      text: this.text,
      get map() {
        return (map ??= addAll([], pieces(), 0));
      },
      get directives() {
        return rangesOf(pieces()).map(({ directive: { span }, start, end }) => ({ span, start, end }));
      },
      get pending() {
        return marksOf(pieces(), "pending").map(({ mark, offset }) => ({ span: mark.instance.span, offset }));
      },
    };
  }
}

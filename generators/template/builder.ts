import { raise } from "../../base/diagnostics/diagnostics.js";
import { MAX_BYTES } from "../../base/limits.js";
import type { Span } from "../../base/source.js";
import { sizeOf, type Code, type Piece } from "../code.js";
import type { Context } from "../state/context.js";

/** A million pieces would fill the heap, so past this much work neighbours are merged. Errors then point less exactly. */
const HEAVY = 200_000;

function plainPiece(part: Piece | Code | undefined): Piece | undefined {
  if (!part || !("parts" in part)) return part?.mark ? undefined : part;
  return part.parts.length === 1 ? plainPiece(part.parts[0]) : undefined;
}

/** Collects parts, and refuses as soon as they pass the limit on output. */
export class CodeBuilder {
  private readonly parts: (Piece | Code)[] = [];
  private readonly merging: string[] = [];
  private size = 0;

  constructor(
    private readonly span: Span,
    private readonly context: Context,
  ) {}

  add(part: Piece | Code): void {
    const size = sizeOf(part);
    if (size === 0) return;
    if ((this.size += size) > MAX_BYTES) raise(this.span, "output-too-large");
    const { state, instance } = this.context;
    const piece = state.spent.work > HEAVY && instance.outer ? plainPiece(part) : undefined;
    if (piece) return void this.merging.push(piece.text);
    this.merge();
    this.parts.push(part);
  }

  finish(): Code {
    this.merge();
    return { parts: this.parts, size: this.size };
  }

  private merge(): void {
    const { merging } = this;
    if (merging.length === 0) return;
    // `join` copies, which keeps many short texts small. `+` doesn't, which keeps a long fold quick.
    const text = this.size > 100 * merging.length ? merging.reduce((a, b) => a + b) : merging.join("");
    this.parts.push({ text, origin: this.span, step: this.context.step });
    merging.length = 0;
  }
}

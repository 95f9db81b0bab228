// Writes each `@forward` and `@apply`, now that the text around it tells its place.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { gapAt } from "../../typescript/places.js";
import type { Span } from "../../base/source.js";
import { piecesOf, type Piece } from "../code.js";
import { spendWork, type ExpandState } from "../state/context.js";
import { asSpecError, isFatal, placeOf, report } from "../state/errors.js";
import { holdsSignatures } from "../wrappers/declaration.js";
import { ask, Unanswered } from "../state/questions.js";
import { anchorsOf, parseOutput, type Located, type Output } from "./parse.js";

/** The directive that wrote each wrapper so far, by its container and its name. */
type Authors = Map<string, Span>;

function writeSlot({ path, text, tree }: Output, { anchor, offset }: Located<"slot">, authors: Authors): Piece[] {
  const { context, declares, write } = anchor;
  const { instance, step } = context;
  const gap = gapAt(tree!, path, offset);
  const place =
    gap?.place ??
    raise(
      instance.span,
      "misplaced-directive",
      "A function can be written only where a statement or a member may begin.",
    );
  try {
    const { code, names } = write({ place, ask: (question, span) => ask(context, question, span, path) });
    spendWork(context, instance.span, code.size >> 2);
    for (const name of names) {
      const other = authors.get(`${gap!.container} ${name}`);
      if (other) raise(instance.span, "wrapper-named-twice", name, placeOf(other));
      authors.set(`${gap!.container} ${name}`, instance.span);
    }
    // Functions with bodies stand between blank lines, but stay next to a comment above them.
    const blankLine = holdsSignatures(place) ? "" : "\n";
    const followsCode = /\n(?![ \t]*(?:\/\/|\/?\*))[^\n]*[;,}]\s*$/.test(
      `\n${text.slice(Math.max(0, offset - 300), offset)}`,
    );
    const pieces = [{ text: followsCode ? blankLine : "" }, ...piecesOf(code), { text: blankLine }];
    return [
      { text: "", mark: { kind: "wrappers-begin" } },
      ...pieces.map((piece: Piece) => (piece.origin ? piece : { ...piece, origin: instance.span, step })),
      { text: "", mark: { kind: "wrappers-end" } },
    ];
  } catch (error) {
    if (error instanceof Unanswered) return [{ text: "", mark: { kind: "hole", instance, declares, place } }];
    throw error;
  }
}

/** A `BODY` may hold directives too, so this goes on until no slot is left. */
export function fillSlots(output: Output, state: ExpandState): Output {
  const slots = new Map(anchorsOf(output.pieces, "slot").map((slot) => [slot.index, slot]));
  if (slots.size === 0 || !output.tree) return output;
  const authors: Authors = new Map();
  const pieces = output.pieces.flatMap((piece, index) => {
    const slot = slots.get(index);
    try {
      return slot ? writeSlot(output, slot, authors) : [piece];
    } catch (thrown) {
      const { instance, step } = slot!.anchor.context;
      const error = asSpecError(thrown, instance.span);
      if (isFatal(error)) throw error;
      report(state, error, step);
      return [];
    }
  });
  const wroteNothing = pieces.every(({ mark }) => mark?.kind !== "wrappers-begin");
  return wroteNothing ? { ...output, pieces } : fillSlots(parseOutput(output.path, pieces, state), state);
}

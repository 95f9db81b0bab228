// A call is put together as plain text. So that a draft's map leads from `this.inner` in the call to `to this.inner` in
// the directive, the text that was copied from there is found again, and only if someone asks for the map.
import { codeTokens, type Token } from "../../../typescript/tokens.js";
import type { Phrase } from "../../../spec/heads/syntax.js";
import { concat, piecesOf, type Code, type Piece } from "../../code.js";
import type { Forward } from "../directive.js";

/** One with a placeholder in it is not in the spec as it is written. */
const isTyped = ({ text, span }: Phrase): boolean => span.source.text.slice(span.start, span.end) === text;

function split(text: string, { target, with: bound }: Forward): Code {
  const tokens = codeTokens(text);
  const expressions = bound?.items.filter(({ kind }) => kind !== "mark" && kind !== "rest") ?? [];
  const standsAt = (phrase: Phrase, index: number): boolean => {
    const before = tokens[index - 1]?.text ?? "";
    const last: Token | undefined = tokens[index + phrase.tokens.length - 1];
    const isInPlace = phrase === target ? !before.endsWith(".") : before === "(" || before === ",";
    return isInPlace && text.slice(tokens[index]!.start, last?.end) === phrase.text;
  };

  const phrases = [target, ...expressions].filter(isTyped);
  const pieces: (Piece | string)[] = [];
  let copied = 0;
  tokens.forEach(({ start }, index) => {
    const phrase = start < copied ? undefined : phrases.find((it) => standsAt(it, index));
    if (!phrase) return;
    pieces.push(text.slice(copied, start), { text: phrase.text, origin: phrase.span, verbatim: true });
    copied = start + phrase.text.length;
  });
  return concat([...pieces, text.slice(copied)]);
}

/** The statements of a wrapper, in which the target and the bound arguments know where they were typed. */
export function withOrigins(statements: Code, forward: Forward): Code {
  const detailed = (piece: Piece): Piece =>
    piece.verbatim || piece.detail || piece.mark ? piece : { ...piece, detail: () => split(piece.text, forward) };
  return concat(piecesOf(statements).map(detailed));
}

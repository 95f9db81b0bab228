// The variables in a TARGET, a `with` or a BODY, which the wrapper's parameters must not hide.
import { codeTokens, depthChange, type Token } from "../../spec/tokens.js";
import { concat, joinPieces, piecesOf, type Code, type Piece } from "../code.js";

export interface Variable extends Token {
  /** `{ name }` */
  readonly shorthand: boolean;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const BEFORE_OBJECT = /^(?:[(,=:[?]|\?\?|&&|\|\||\.\.\.|return|const|let|var|yield|await)$|\$\{$/;

/** The words that are used or declared as variables: not members, and not the keys of an object. */
export function variablesIn(text: string): Variable[] {
  const tokens = codeTokens(text);
  const inObject: boolean[] = [];
  const variables: Variable[] = [];
  tokens.forEach((token, index) => {
    const [before, after] = [tokens[index - 1]?.text ?? "", tokens[index + 1]?.text];
    const change = depthChange(token, false);
    if (change > 0) inObject.push(token.text === "{" && BEFORE_OBJECT.test(before));
    if (change < 0) inObject.pop();
    if (token.kind !== "word" || before === "." || before === "?.") return;
    const startsEntry = inObject.at(-1) === true && (before === "{" || before === ",");
    if (startsEntry && after === ":") return;
    variables.push({ ...token, shorthand: startsEntry && (after === "," || after === "}") });
  });
  return variables;
}

export const variableNames = (text: string): Set<string> => new Set(variablesIn(text).map((it) => it.text));

/** The variables of expressions, any of which may begin with `{`. */
export const namesInExpressions = (expressions: readonly string[]): Set<string> =>
  variableNames(`(${expressions.join(",\n")})`);

export function renamings(text: string, from: string, to: string): Edit[] {
  return variablesIn(text)
    .filter((variable) => variable.text === from)
    .map(({ start, end, shorthand }) => ({ start, end, text: shorthand ? `${from}: ${to}` : to }));
}

/** `edits` are in order, and don't overlap. Text that they leave alone keeps its origin. */
export function edited(code: Code, edits: readonly Edit[]): Code {
  if (edits.length === 0) return code;
  let offset = 0;
  const pieces = piecesOf(code).map((piece): Piece => {
    const [start, end] = [offset, (offset += piece.text.length)];
    let text = piece.text;
    for (const edit of edits.toReversed()) {
      const begins = edit.start >= start && edit.start < end;
      if (!begins && !(edit.start < start && edit.end > start)) continue;
      text = text.slice(0, Math.max(0, edit.start - start)) + (begins ? edit.text : "") + text.slice(edit.end - start);
    }
    return text === piece.text ? piece : { ...piece, text, verbatim: false };
  });
  return concat(pieces);
}

export function renamedIn(expression: string, from: string, to: string): string {
  const text = `(${expression})`;
  return joinPieces(piecesOf(edited(concat([text]), renamings(text, from, to)))).slice(1, -1);
}

// The variables in a TARGET, a `with` or a BODY, which the wrapper's parameters must not hide.
import { codeTokens, depthChange, type Token } from "../../typescript/tokens.js";
import { editedText, type Edit } from "../../base/edits.js";

export interface Variable extends Token {
  /** `{ name }` */
  readonly shorthand: boolean;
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

export function renamedIn(expression: string, from: string, to: string): string {
  const text = `(${expression})`;
  return editedText(text, renamings(text, from, to)).slice(1, -1);
}

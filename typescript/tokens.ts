// Splits a piece of TypeScript, such as a rung, a type or a directive's head, which no parser would take alone.
// It knows no regex literals and no JSX, so it is not for whole files.
import { lineEnd } from "../base/source.js";

export interface Token {
  /** A template literal is `string` tokens around the tokens of its `${…}` parts. */
  readonly kind: "word" | "number" | "string" | "comment" | "punctuation";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const WORD = /#?[$_\p{ID_Start}][$\u200c\u200d\p{ID_Continue}]*/uy;
const NUMBER = /\d\w*(?:\.(?!\.)\w*)?/y;
// `<` and `>` stay single where they may be the brackets of type arguments, as in `A<B<C>>`.
const PUNCTUATION = /\.\.\.|=>|[=!]==?|<=|(?<=\s)>=|(?:&&|\|\||\?\?|\*\*)=?|\?\.(?!\d)|\+\+|--|[-+*/%&|^]=|[^]/uy;

function matchEnd(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** The end of the string that opens at `at`, or undefined where it doesn't close on its line. */
export function stringEnd(text: string, at: number): number | undefined {
  for (let index = at + 1; index < text.length && text[index] !== "\n"; index++) {
    if (text[index] === text[at]) return index + 1;
    if (text[index] === "\\") index++;
  }
  return undefined;
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };

/** The value of a string literal, given with its quotes. */
export function unquote(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(?:u\{(10[\da-f]{4}|[\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|([^]))/gi, (_, ...groups: string[]) => {
      const [braced, four, two, plain = ""] = groups;
      const hex = braced ?? four ?? two;
      return hex ? String.fromCodePoint(parseInt(hex, 16)) : (ESCAPES[plain] ?? plain);
    });
}

/** The end of the comment that opens at `at`, if one does. One that never closes runs to the end of the text. */
export function commentEnd(text: string, at: number): number | undefined {
  if (text[at] !== "/") return undefined;
  if (text[at + 1] === "/") return lineEnd(text, at);
  if (text[at + 1] !== "*") return undefined;
  const close = text.indexOf("*/", at + 2);
  return close < 0 ? text.length : close + 2;
}

/** From inside a template literal to just past its next `${` or its closing backtick. */
export function templateTextEnd(text: string, at: number): number {
  for (let index = at; index < text.length; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === "`") return index + 1;
    else if (text[index] === "$" && text[index + 1] === "{") return index + 2;
  }
  return text.length;
}

/** It stops after `most` tokens. */
export function tokenize(text: string, most = Infinity): Token[] {
  const tokens: Token[] = [];
  const resumesTemplate: boolean[] = [];
  let at = 0;
  const take = (kind: Token["kind"], end: number | undefined): boolean => {
    if (end === undefined) return false;
    tokens.push({ kind, text: text.slice(at, end), start: at, end });
    at = end;
    return true;
  };
  while (at < text.length && tokens.length < most) {
    const char = text[at]!;
    if (char === " " || char.trim() === "") at++;
    else if (char === "`" || (char === "}" && resumesTemplate.pop())) {
      take("string", templateTextEnd(text, at + 1));
      if (text[at - 1] === "{") resumesTemplate.push(true);
    } else {
      if (char === "{") resumesTemplate.push(false);
      if ((char === '"' || char === "'") && take("string", stringEnd(text, at))) continue;
      if (take("word", matchEnd(WORD, text, at)) || take("number", matchEnd(NUMBER, text, at))) continue;
      if (!take("comment", commentEnd(text, at))) take("punctuation", matchEnd(PUNCTUATION, text, at));
    }
  }
  return tokens;
}

export const codeTokens = (text: string): Token[] => tokenize(text).filter(({ kind }) => kind !== "comment");

/** 1 for a token that opens a bracket, -1 for one that closes it. `<` and `>` count in types alone. */
export function depthChange({ kind, text }: Token, angles: boolean): number {
  if (kind === "string") return Number(text.endsWith("${")) - Number(text.startsWith("}"));
  if (text === "(" || text === "[" || text === "{" || (angles && text === "<")) return 1;
  return text === ")" || text === "]" || text === "}" || (angles && text === ">") ? -1 : 0;
}

/** The index of the token that closes the bracket at `open`, or -1. */
export function closerOf(tokens: readonly Token[], open: number): number {
  const angles = tokens[open]?.text === "<";
  for (let index = open, depth = 0; index < tokens.length; index++) {
    depth += depthChange(tokens[index]!, angles);
    if (depth === 0) return index;
  }
  return -1;
}

/** The tokens of a type that stand inside no bracket. */
export function outerTokens(tokens: readonly Token[]): Token[] {
  let depth = 0;
  return tokens.filter((token) => {
    const before = depth;
    depth += depthChange(token, true);
    return before === 0 && depth === 0;
  });
}

/** Whether the `<` at `open`, in an expression, begins type arguments, as in `make<A, B>()`, and is no comparison. */
function opensTypeArguments(tokens: readonly Token[], open: number): boolean {
  const close = closerOf(tokens, open);
  if (close < 0 || tokens[close]!.text !== ">") return false;
  if (tokens.slice(open, close).some(({ text }) => text === "&&" || text === "||")) return false;
  return /^(?:[(`,).[\]|&;=]|$)/.test(tokens[close + 1]?.text ?? "");
}

/** Splits at the commas that stand inside no bracket. A last comma gives no item. */
export function splitAtCommas(tokens: readonly Token[], holds: "types" | "expressions"): Token[][] {
  const items: Token[][] = [];
  let [start, inType] = [0, holds === "types"];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.text === ",") {
      items.push(tokens.slice(start, index));
      [start, inType] = [index + 1, holds === "types"];
    } else if (token.text === "=") inType = false;
    else if (depthChange(token, token.text === "<" && (inType || opensTypeArguments(tokens, index))) > 0) {
      const close = closerOf(tokens, index);
      index = close < 0 ? tokens.length : close;
    }
  }
  return start < tokens.length ? [...items, tokens.slice(start)] : items;
}

// Brackets inside a directive. Strings, template literals and comments hide them; regex literals and JSX text do not.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { MAX_DEPTH } from "../../base/limits.js";
import type { Cursor } from "./cursor.js";
import { positionAt } from "../../base/source.js";
import { commentEnd, stringEnd, templateTextEnd } from "../../typescript/tokens.js";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
/** Only for a pair of brackets longer than this is it quicker to remember where it closes than to scan it again. */
const WORTH_KEEPING = 256;

const isOpener = (char: string | undefined): boolean => char === "(" || char === "[" || char === "{";

function templateLiteralEnd(cursor: Cursor, open: number, depth: number): number {
  const { text } = cursor;
  for (let at = open + 1; ; at = closerAt(cursor, at - 1, depth + 1) + 1) {
    const from = at;
    at = templateTextEnd(text, at);
    if (at > cursor.end || at === from || !/[`{]/.test(text[at - 1]!))
      raise(cursor.span(open, open + 1), "unclosed", "`");
    if (text[at - 1] === "`") return at;
  }
}

/** The end of the string, template literal, comment or escaped quote at `at`, if there is one. */
export function quotedEnd(cursor: Cursor, at: number, depth = 0): number | undefined {
  const { text } = cursor;
  switch (text[at]) {
    case '"':
    case "'": {
      const end = stringEnd(text, at);
      return end !== undefined && end <= cursor.end ? end : undefined;
    }
    case "`":
      return templateLiteralEnd(cursor, at, depth);
    case "\\":
      return /["'`/]/.test(text[at + 1] ?? "") ? at + 2 : undefined;
    case "/": {
      const end = commentEnd(text, at);
      if (text[at + 1] === "*" && (end! > cursor.end || !text.startsWith("*/", end! - 2))) {
        raise(cursor.span(at, at + 2), "unclosed", "/*");
      }
      return end && Math.min(end, cursor.end);
    }
    default:
      return undefined;
  }
}

/** The offset of the bracket that closes the one at `open`. */
export function closerAt(cursor: Cursor, open: number, depth = 0): number {
  const { text, input } = cursor;
  const known = input.closers.get(open);
  if (known !== undefined && known < cursor.end) return known;
  if (depth > MAX_DEPTH) raise(cursor.span(open, open + 1), "too-deep");
  for (let at = open + 1; at < cursor.end;) {
    const char = text[at]!;
    if (char === ")" || char === "]" || char === "}") {
      if (char !== CLOSERS[text[open]!]) {
        raise(cursor.span(at, at + 1), "mismatched-bracket", text[open]!, char, positionAt(text, open).line);
      }
      if (at - open > WORTH_KEEPING) input.closers.set(open, at);
      return at;
    }
    at = isOpener(char) ? closerAt(cursor, at, depth + 1) + 1 : (quotedEnd(cursor, at, depth) ?? at + 1);
  }
  return raise(cursor.span(open, open + 1), "unclosed", text[open]!);
}

/** Just past the bracket pair, string or comment at `at`, or else past one character. */
export function pastUnit(cursor: Cursor, at: number): number {
  return isOpener(cursor.text[at]) ? closerAt(cursor, at) + 1 : (quotedEnd(cursor, at) ?? at + 1);
}

/** A directive runs to the end of its line, and on while a bracket is open. */
export function directiveEnd(cursor: Cursor, start: number): number {
  let at = start;
  while (at < cursor.end && cursor.text[at] !== "\n") at = pastUnit(cursor, at);
  return at;
}

/** Inside a string or a comment, quotes are plain text, and only round brackets pair up. */
export function quotedCloserAt({ text, end }: Cursor, open: number): number | undefined {
  for (let at = open, depth = 0; at < end; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at;
  }
  return undefined;
}

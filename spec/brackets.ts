// Brackets inside a directive. Strings, template literals and comments hide them; regex literals and JSX text do not.
import { raise } from "./diagnostics.js";
import { MAX_DEPTH } from "./limits.js";
import type { Reader } from "./reader.js";
import { positionAt } from "./source.js";
import { commentEnd, stringEnd, templateTextEnd } from "./tokens.js";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const WORTH_KEEPING = 256;

const isOpener = (char: string | undefined): boolean => char === "(" || char === "[" || char === "{";

function templateLiteralEnd(reader: Reader, open: number, depth: number): number {
  const { text } = reader;
  for (let at = open + 1; ; at = closerAt(reader, at - 1, depth + 1) + 1) {
    const from = at;
    at = templateTextEnd(text, at);
    if (at > reader.end || at === from || !/[`{]/.test(text[at - 1]!))
      raise(reader.span(open, open + 1), "unclosed", "`");
    if (text[at - 1] === "`") return at;
  }
}

/** The end of the string, template literal, comment or escaped quote at `at`, if there is one. */
export function hiddenEnd(reader: Reader, at: number, depth = 0): number | undefined {
  const { text } = reader;
  switch (text[at]) {
    case '"':
    case "'": {
      const end = stringEnd(text, at);
      return end !== undefined && end <= reader.end ? end : undefined;
    }
    case "`":
      return templateLiteralEnd(reader, at, depth);
    case "\\":
      return /["'`/]/.test(text[at + 1] ?? "") ? at + 2 : undefined;
    case "/": {
      const end = commentEnd(text, at);
      if (text[at + 1] === "*" && (end! > reader.end || !text.startsWith("*/", end! - 2))) {
        raise(reader.span(at, at + 2), "unclosed", "/*");
      }
      return end && Math.min(end, reader.end);
    }
    default:
      return undefined;
  }
}

/** The offset of the bracket that closes the one at `open`. */
export function closerAt(reader: Reader, open: number, depth = 0): number {
  const { text, sheet } = reader;
  const known = sheet.closers.get(open);
  if (known !== undefined && known < reader.end) return known;
  if (depth > MAX_DEPTH) raise(reader.span(open, open + 1), "too-deep");
  for (let at = open + 1; at < reader.end;) {
    const char = text[at]!;
    if (char === ")" || char === "]" || char === "}") {
      if (char !== CLOSERS[text[open]!]) {
        raise(reader.span(at, at + 1), "mismatched-bracket", text[open]!, char, positionAt(text, open).line);
      }
      if (at - open > WORTH_KEEPING) sheet.closers.set(open, at);
      return at;
    }
    at = isOpener(char) ? closerAt(reader, at, depth + 1) + 1 : (hiddenEnd(reader, at, depth) ?? at + 1);
  }
  return raise(reader.span(open, open + 1), "unclosed", text[open]!);
}

/** Just past the bracket pair, string or comment at `at`, or else past one character. */
export function pastUnit(reader: Reader, at: number): number {
  return isOpener(reader.text[at]) ? closerAt(reader, at) + 1 : (hiddenEnd(reader, at) ?? at + 1);
}

/** A directive runs to the end of its line, and on while a bracket is open. */
export function directiveEnd(reader: Reader, start: number): number {
  let at = start;
  while (at < reader.end && reader.text[at] !== "\n") at = pastUnit(reader, at);
  return at;
}

/** Inside a string or a comment, quotes are plain text, and only round brackets pair up. */
export function quotedCloserAt({ text, end }: Reader, open: number): number | undefined {
  for (let at = open, depth = 0; at < end; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at;
  }
  return undefined;
}

import { closerAt, quotedEnd } from "./brackets.js";
import { NodeList } from "./nodes.js";
import { readPlaceholder } from "./placeholder.js";
import type { Cursor } from "./cursor.js";
import type { Quote, Template } from "../syntax.js";
import { tokenize } from "../../typescript/tokens.js";

/** `this.#items`, but not the spread `...#items`. */
const followsMemberDot = (text: string, at: number): boolean => text[at - 1] === "." && text[at - 2] !== ".";

function readHash(cursor: Cursor, nodes: NodeList, quote: Quote): void {
  const { at, text } = cursor;
  if (cursor.match(/##/y, at)) {
    nodes.cut(at + 1, at + 2);
    cursor.at += 2;
    return;
  }
  const isPrivateName = quote === "code" && followsMemberDot(text, at) && cursor.match(/#\w/y, at);
  const placeholder = isPrivateName ? undefined : readPlaceholder(cursor, quote);
  if (placeholder) nodes.add(placeholder);
  else cursor.at = at + 1;
}

/** The inside of a string or a comment. */
function scanInsideQuote(cursor: Cursor, nodes: NodeList, quote: Quote): void {
  const { text } = cursor;
  const escapes = quote !== "//" && quote !== "/*";
  while (cursor.at < cursor.end) {
    const { at } = cursor;
    if (text[at] === "#") readHash(cursor, nodes, quote);
    else if (text[at] === "\\" && escapes) cursor.at += 2;
    else if (quote === "`" && text.startsWith("${", at)) {
      cursor.at = closerAt(cursor, at + 1);
      scanCode(cursor.inner(at + 2, cursor.at), nodes);
    } else cursor.at++;
  }
}

/** A string, a template literal or a comment, from `start` to `end`. */
function scanQuote(cursor: Cursor, nodes: NodeList, start: number, end: number): void {
  const { text } = cursor;
  const quote = text.slice(start, start + (text[start] === "/" ? 2 : 1)) as Quote | "\\";
  if (quote === "//" || quote === "/*") nodes.noteComment(start, end);
  if (quote === "\\" || !text.slice(start, end).includes("#")) return;
  const inside = cursor.part(start + quote.length, quote === "//" ? end : end - quote.length);
  if (quote !== "/*") return scanInsideQuote(inside, nodes, quote);
  const span = cursor.span(inside.at, inside.end);
  nodes.add({ kind: "comment", body: readTemplate(inside, quote), span });
}

function scanCode(cursor: Cursor, nodes: NodeList): void {
  while (cursor.at < cursor.end) {
    const { at } = cursor;
    const char = cursor.text[at];
    if (char === "#") readHash(cursor, nodes, "code");
    else if (char === "@" && nodes.startsDirective(at)) nodes.addDirective(at, (above) => readTemplate(above, "code"));
    else {
      const end = quotedEnd(cursor, at);
      if (end !== undefined) scanQuote(cursor, nodes, at, end);
      cursor.at = end ?? at + 1;
    }
  }
}

/** Reads the whole of the cursor's range as text with placeholders and directives. */
export function readTemplate(cursor: Cursor, quote: Quote): Template {
  const nodes = new NodeList(cursor);
  if (quote === "code") scanCode(cursor, nodes);
  else scanInsideQuote(cursor, nodes, quote);
  return nodes.finish();
}

// { TEMPLATE }, without its outer blank space
export function readBlock(cursor: Cursor, opener = "{"): Template {
  cursor.expect(opener);
  const open = cursor.at - 1;
  const close = closerAt(cursor, open);
  cursor.at = close + 1;
  const inside = cursor.text.slice(open + 1, close);
  const start = close - inside.trimStart().length;
  let end = Math.max(start, open + 1 + inside.trimEnd().length);
  // A line comment keeps its line end, or it would swallow what follows the template.
  const lastLine = inside.trimEnd().split("\n").at(-1)!;
  if (lastLine.includes("//") && tokenize(lastLine).at(-1)?.text.startsWith("//")) {
    end = Math.min(close, cursor.text.indexOf("\n", end) + 1 || close);
  }
  return readTemplate(cursor.inner(start, end), "code");
}

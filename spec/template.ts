import { closerAt, hiddenEnd } from "./brackets.js";
import { Nodes } from "./nodes.js";
import { readPlaceholder } from "./placeholder.js";
import type { Reader } from "./reader.js";
import type { Quote, Template } from "./syntax.js";
import { tokenize } from "./tokens.js";

/** `this.#items`, but not the spread `...#items`. */
const followsMemberDot = (text: string, at: number): boolean => text[at - 1] === "." && text[at - 2] !== ".";

function readHash(reader: Reader, nodes: Nodes, quote: Quote): void {
  const { at, text } = reader;
  if (reader.match(/##/y, at)) {
    nodes.cut(at + 1, at + 2);
    reader.at += 2;
    return;
  }
  const isPrivateName = quote === "code" && followsMemberDot(text, at) && reader.match(/#\w/y, at);
  const placeholder = isPrivateName ? undefined : readPlaceholder(reader, quote);
  if (placeholder) nodes.add(placeholder);
  else reader.at = at + 1;
}

/** The inside of a string or a comment. */
function scanQuoted(reader: Reader, nodes: Nodes, quote: Quote): void {
  const { text } = reader;
  const escapes = quote !== "//" && quote !== "/*";
  while (reader.at < reader.end) {
    const { at } = reader;
    if (text[at] === "#") readHash(reader, nodes, quote);
    else if (text[at] === "\\" && escapes) reader.at += 2;
    else if (quote === "`" && text.startsWith("${", at)) {
      reader.at = closerAt(reader, at + 1);
      scanCode(reader.inner(at + 2, reader.at), nodes);
    } else reader.at++;
  }
}

/** A string, a template literal or a comment, from `start` to `end`. */
function scanHidden(reader: Reader, nodes: Nodes, start: number, end: number): void {
  const { text } = reader;
  const quote = text.slice(start, start + (text[start] === "/" ? 2 : 1)) as Quote | "\\";
  if (quote === "//" || quote === "/*") nodes.noteComment(start, end);
  if (quote === "\\" || !text.slice(start, end).includes("#")) return;
  const inside = reader.part(start + quote.length, quote === "//" ? end : end - quote.length);
  if (quote !== "/*") return scanQuoted(inside, nodes, quote);
  const span = reader.span(inside.at, inside.end);
  nodes.add({ kind: "comment", body: readTemplate(inside, quote), span });
}

function scanCode(reader: Reader, nodes: Nodes): void {
  while (reader.at < reader.end) {
    const { at } = reader;
    const char = reader.text[at];
    if (char === "#") readHash(reader, nodes, "code");
    else if (char === "@" && nodes.startsDirective(at)) nodes.addDirective(at, (above) => readTemplate(above, "code"));
    else {
      const end = hiddenEnd(reader, at);
      if (end !== undefined) scanHidden(reader, nodes, at, end);
      reader.at = end ?? at + 1;
    }
  }
}

/** Reads the whole of the reader's stretch as text with placeholders and directives. */
export function readTemplate(reader: Reader, quote: Quote): Template {
  const nodes = new Nodes(reader);
  if (quote === "code") scanCode(reader, nodes);
  else scanQuoted(reader, nodes, quote);
  return nodes.finish();
}

// { TEMPLATE }, without its outer blank space
export function readBlock(reader: Reader, opener = "{"): Template {
  reader.expect(opener);
  const open = reader.at - 1;
  const close = closerAt(reader, open);
  reader.at = close + 1;
  const inside = reader.text.slice(open + 1, close);
  const start = close - inside.trimStart().length;
  let end = Math.max(start, open + 1 + inside.trimEnd().length);
  // A line comment keeps its line end, or it would swallow what follows the template.
  const lastLine = inside.trimEnd().split("\n").at(-1)!;
  if (lastLine.includes("//") && tokenize(lastLine).at(-1)?.text.startsWith("//")) {
    end = Math.min(close, reader.text.indexOf("\n", end) + 1 || close);
  }
  return readTemplate(reader.inner(start, end), "code");
}

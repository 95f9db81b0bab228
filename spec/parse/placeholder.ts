import { closerAt, quotedCloserAt } from "./brackets.js";
import { NO_HEADER, readHeader } from "./clauses.js";
import { raise, resultOrError } from "../../base/diagnostics/diagnostics.js";
import { callBrackets, readExpression } from "./expression.js";
import type { Cursor } from "./cursor.js";
import type { Header, Name, Placeholder, Quote, Template } from "../syntax.js";
import { readTemplate } from "./template.js";

const closerIn = (cursor: Cursor, open: number, quote: Quote): number | undefined =>
  quote === "code" ? closerAt(cursor, open) : quotedCloserAt(cursor, open);

// ( TEXT )
function readGroup(cursor: Cursor, quote: Quote): Template {
  cursor.expect("(");
  const open = cursor.at - 1;
  const close = closerIn(cursor, open, quote) ?? raise(cursor.span(open), "unclosed", "(");
  cursor.at = close + 1;
  return readTemplate(cursor.inner(open + 1, close), quote);
}

// [ HEADER ], which may be left out
function readRepeatHeader(cursor: Cursor): Header {
  if (!cursor.eat("[")) return NO_HEADER;
  const header = readHeader(cursor, "repeat");
  cursor.expect("]");
  return header;
}

// #name   #name(…)   #name.field.field
function readWord(cursor: Cursor, start: number, name: string, quote: Quote): Placeholder {
  const word = { name, span: cursor.span(start) };
  const open = cursor.at;
  const close = cursor.match(/\(/y, open) ? closerIn(cursor, open, quote) : undefined;
  const brackets = close === undefined ? undefined : callBrackets(cursor, open, close, quote);
  if (close !== undefined) cursor.at = close + 1;
  const fields: Name[] = [];
  for (let field; (field = cursor.match(/\.[A-Za-z_]\w*/y, cursor.at));) {
    cursor.at += field.length;
    fields.push({ name: field.slice(1), span: cursor.span(cursor.at - field.length) });
  }
  return { kind: "word", word, brackets, fields, quote, span: cursor.span(start) };
}

function readFromHash(cursor: Cursor, quote: Quote): Placeholder | undefined {
  const start = cursor.at;
  const opening = cursor.match(/\w+|[{([]/y, start + 1);
  if (opening === undefined) return undefined;
  cursor.at = start + 1;

  // #{ EXPRESSION }
  if (opening === "{") {
    cursor.at++;
    const value = readExpression(cursor);
    cursor.expect("}");
    return { kind: "value", value, quote, span: cursor.span(start) };
  }
  // #( TEXT )   #[ HEADER ]( TEXT )
  if (opening === "(" || opening === "[") {
    const header = readRepeatHeader(cursor);
    return { kind: "repeat", header, body: readGroup(cursor, quote), quote, span: cursor.span(start) };
  }

  cursor.at += opening.length;
  // #if[ CONDITION ]( TEXT )#else( TEXT )
  if (opening === "if" && (quote === "code" || cursor.match(/\[/y, cursor.at))) {
    cursor.expect("[");
    const test = readExpression(cursor);
    cursor.expect("]");
    const yes = readGroup(cursor, quote);
    const otherwise = cursor.match(/\s*#else(?=\s*\()/y, cursor.at);
    cursor.at += otherwise?.length ?? 0;
    return { kind: "if", test, yes, no: otherwise ? readGroup(cursor, quote) : [], quote, span: cursor.span(start) };
  }
  // #fold[ HEADER ]( SEED )( STEP )
  if (opening === "fold" && cursor.match(/[([]/y, cursor.at)) {
    const header = readRepeatHeader(cursor);
    if (header.join) raise(header.join.span, "misplaced-clause", "join", "`#fold` nests its steps");
    const seed = readGroup(cursor, quote);
    return { kind: "fold", header, seed, step: readGroup(cursor, quote), quote, span: cursor.span(start) };
  }
  return readWord(cursor, start, opening, quote);
}

/** Past the word of a placeholder that doesn't parse, and past those of its brackets that close. */
function brokenEnd(cursor: Cursor, start: number, quote: Quote): number {
  let end = start + cursor.match(/#\w*/y, start)!.length;
  for (let opening; (opening = cursor.match(/[([{]|\s*#else\s*\(/y, end));) {
    const open = end + opening.length - 1;
    const close = quote === "code" && resultOrError(() => closerAt(cursor, open));
    if (typeof close !== "number") break;
    end = close + 1;
  }
  return end;
}

/** Reads from the `#` at the cursor, or gives undefined where that `#` opens nothing. */
export function readPlaceholder(cursor: Cursor, quote: Quote): Placeholder | undefined {
  const start = cursor.at;
  try {
    return readFromHash(cursor, quote);
  } catch (thrown) {
    const error = cursor.noteError(thrown);
    cursor.at = brokenEnd(cursor, start, quote);
    return { kind: "broken-placeholder", error, quote, span: cursor.span(start) };
  }
}

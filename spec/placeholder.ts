import { closerAt, quotedCloserAt } from "./brackets.js";
import { NO_HEADER, readHeader } from "./clauses.js";
import { raise } from "./diagnostics.js";
import { callBrackets, readExpression } from "./expression.js";
import type { Reader } from "./reader.js";
import type { Header, Name, Placeholder, Quote, Template } from "./syntax.js";
import { readTemplate } from "./template.js";

const closerIn = (reader: Reader, open: number, quote: Quote): number | undefined =>
  quote === "code" ? closerAt(reader, open) : quotedCloserAt(reader, open);

// ( TEXT )
function readGroup(reader: Reader, quote: Quote): Template {
  reader.expect("(");
  const open = reader.at - 1;
  const close = closerIn(reader, open, quote) ?? raise(reader.span(open), "unclosed", "(");
  reader.at = close + 1;
  return readTemplate(reader.inner(open + 1, close), quote);
}

// [ HEADER ], which may be left out
function readRepeatHeader(reader: Reader): Header {
  if (!reader.eat("[")) return NO_HEADER;
  const header = readHeader(reader, "repeat");
  reader.expect("]");
  return header;
}

// #name   #name(…)   #name.field.field
function readWord(reader: Reader, start: number, name: string, quote: Quote): Placeholder {
  const word = { name, span: reader.span(start) };
  const open = reader.at;
  const close = reader.match(/\(/y, open) ? closerIn(reader, open, quote) : undefined;
  const brackets = close === undefined ? undefined : callBrackets(reader, open, close, quote);
  if (close !== undefined) reader.at = close + 1;
  const fields: Name[] = [];
  for (let field; (field = reader.match(/\.[A-Za-z_]\w*/y, reader.at));) {
    reader.at += field.length;
    fields.push({ name: field.slice(1), span: reader.span(reader.at - field.length) });
  }
  return { kind: "word", word, brackets, fields, quote, span: reader.span(start) };
}

/** Reads from the `#` at the reader's position, or gives undefined where that `#` opens nothing. */
export function readPlaceholder(reader: Reader, quote: Quote): Placeholder | undefined {
  const start = reader.at;
  const opening = reader.match(/\w+|[{([]/y, start + 1);
  if (opening === undefined) return undefined;
  reader.at = start + 1;

  // #{ EXPRESSION }
  if (opening === "{") {
    reader.at++;
    const value = readExpression(reader);
    reader.expect("}");
    return { kind: "value", value, quote, span: reader.span(start) };
  }
  // #( TEXT )   #[ HEADER ]( TEXT )
  if (opening === "(" || opening === "[") {
    const header = readRepeatHeader(reader);
    return { kind: "repeat", header, body: readGroup(reader, quote), quote, span: reader.span(start) };
  }

  reader.at += opening.length;
  // #if[ CONDITION ]( TEXT )#else( TEXT )
  if (opening === "if" && (quote === "code" || reader.match(/\[/y, reader.at))) {
    reader.expect("[");
    const test = readExpression(reader);
    reader.expect("]");
    const yes = readGroup(reader, quote);
    const otherwise = reader.match(/\s*#else(?=\s*\()/y, reader.at);
    reader.at += otherwise?.length ?? 0;
    return { kind: "if", test, yes, no: otherwise ? readGroup(reader, quote) : [], quote, span: reader.span(start) };
  }
  // #fold[ HEADER ]( SEED )( STEP )
  if (opening === "fold" && reader.match(/[([]/y, reader.at)) {
    const header = readRepeatHeader(reader);
    if (header.join) raise(header.join.span, "misplaced-clause", "join", "`#fold` nests its steps");
    const seed = readGroup(reader, quote);
    return { kind: "fold", header, seed, step: readGroup(reader, quote), quote, span: reader.span(start) };
  }
  return readWord(reader, start, opening, quote);
}

import { closerAt } from "./brackets.js";
import { readHeader } from "./clauses.js";
import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Cursor } from "./cursor.js";
import type { CallArgument, BinaryOperator, CallBrackets, Expression, Quote } from "../syntax.js";
import { readTemplate } from "./template.js";
import { codeTokens, splitAtCommas, unquote } from "../../typescript/tokens.js";

const OPERATOR = /\|\||&&|[=!]==?|[<>]=?|in\b|\.\.|[-+*/%]/y;
/** From the loosest to the tightest. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ["||"],
  ["&&"],
  ["==", "!="],
  ["<", "<=", ">", ">=", "in"],
  [".."],
  ["+", "-"],
  ["*", "/", "%"],
];
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y;
const WRITTEN_LIST = /\(\s*(?:\)|\.\.\.|[\w$]+\??\s*:)/y;
/** `Entry<string, number>`, where nothing follows that would make it two comparisons. */
const LIST_WITH_TYPE_ARGUMENTS = /[A-Z]\w*<(?:[^<>\n]|=>|<(?:[^<>\n]|<[^<>\n]*>)*>)+>(?=\s*(?:[,)\]{}]|for\b|$))/my;

export function takeString(cursor: Cursor): string | undefined {
  const literal = cursor.take(STRING);
  if (literal === undefined && (cursor.sees('"') || cursor.sees("'"))) {
    raise(cursor.span(cursor.next(), cursor.next() + 1), "unclosed", cursor.text[cursor.next()]!);
  }
  return literal && unquote(literal);
}

/** Items parted by commas, up to and including `closer`. A last comma is allowed. */
export function readCommaList<Item>(cursor: Cursor, closer: string, readItem: () => Item): Item[] {
  const items: Item[] = [];
  while (!cursor.eat(closer)) {
    items.push(readItem());
    if (!cursor.sees(closer) && !cursor.eat(",")) cursor.expected(`\`,\` or \`${closer}\``);
  }
  return items;
}

// (1, name: "pipe")
export function readArguments(cursor: Cursor): CallArgument[] {
  cursor.expect("(");
  return readCommaList(cursor, ")", () => {
    const label = cursor.match(/[A-Za-z_]\w*\s*:/y) ? cursor.name("a name") : undefined;
    if (label) cursor.expect(":");
    return { label, value: readExpression(cursor) };
  });
}

function once<Result>(read: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= read());
}

export function callBrackets(cursor: Cursor, open: number, close: number, quote: Quote): CallBrackets {
  const [whole, inside] = [cursor.part(open, close + 1), cursor.inner(open + 1, close)];
  return {
    span: cursor.span(open, close + 1),
    asArguments: once(() => readArguments(whole.part(open, close + 1))),
    asText: once(() => readTemplate(inside.part(open + 1, close), quote)),
  };
}

// { name: "add", "a-b": 1 }
function readFields(cursor: Cursor): Map<string, Expression> {
  const fields = new Map<string, Expression>();
  readCommaList(cursor, "}", () => {
    const start = cursor.next();
    const key = takeString(cursor) ?? cursor.take(/[$\p{ID_Continue}]+/uy) ?? cursor.expected("a field's name");
    if (fields.has(key)) raise(cursor.span(start), "duplicate-name", key);
    cursor.expect(":");
    fields.set(key, readExpression(cursor));
  });
  return fields;
}

/** Whether this `(` opens a list, as in `(x: number)` and `(number, string)`, and not an expression such as `(a + 1)`. */
function opensList(cursor: Cursor, open: number): boolean {
  if (cursor.match(WRITTEN_LIST)) return true;
  if (!cursor.match(/\(\s*[A-Za-z][^(),\n]*,/y)) return false;
  const tokens = codeTokens(cursor.text.slice(open + 1, closerAt(cursor, open)));
  return (splitAtCommas(tokens, "expressions")[0]?.length ?? 0) < tokens.length;
}

// [1, 2]   [p.name for p in params, if p.optional]
function readArray(cursor: Cursor, start: number): Expression {
  const first = cursor.sees("]") ? undefined : readExpression(cursor);
  if (first && cursor.take(/for\b/y)) {
    const header = readHeader(cursor, "repeat");
    if (header.join) raise(header.join.span, "misplaced-clause", "join", "an array has no text between its items");
    cursor.expect("]");
    return { kind: "for", item: first, header, span: cursor.span(start) };
  }
  if (!cursor.sees("]") && !cursor.eat(",")) cursor.expected("`,` or `]`");
  const rest = readCommaList(cursor, "]", () => readExpression(cursor));
  return { kind: "array", items: first ? [first, ...rest] : [], span: cursor.span(start) };
}

// 1   "text"   true   name   name(…)   [1, 2]   { a: 1 }   (1 + 2)   (x: number)   Entry<string, number>
function readOperand(cursor: Cursor): Expression {
  const start = cursor.next();
  const digits = cursor.take(/\d+/y);
  if (digits !== undefined) {
    if (!Number.isSafeInteger(Number(digits)) || cursor.take(/\.\d+/y)) raise(cursor.span(start), "not-an-integer");
    return { kind: "literal", value: Number(digits), span: cursor.span(start) };
  }
  const string = takeString(cursor);
  if (string !== undefined) return { kind: "literal", value: string, span: cursor.span(start) };

  if (opensList(cursor, start)) cursor.at = closerAt(cursor, start) + 1;
  if (cursor.at > start || cursor.take(LIST_WITH_TYPE_ARGUMENTS)) {
    return { kind: "list", text: readTemplate(cursor.part(start, cursor.at), "code"), span: cursor.span(start) };
  }
  if (cursor.eat("[")) return readArray(cursor, start);
  if (cursor.eat("{")) return { kind: "record", fields: readFields(cursor), span: cursor.span(start) };
  if (cursor.eat("(")) {
    const inner = readExpression(cursor);
    cursor.expect(")");
    return inner;
  }

  const word = cursor.name("a value");
  if (word.name === "true" || word.name === "false") {
    return { kind: "literal", value: word.name === "true", span: word.span };
  }
  if (!cursor.sees("(")) return { kind: "name", ...word };
  const open = cursor.next();
  cursor.at = closerAt(cursor, open) + 1;
  const brackets = callBrackets(cursor, open, cursor.at - 1, "code");
  return { kind: "call", callee: word, brackets, span: cursor.span(start) };
}

// !a   -a   a.name   a[0]
function readUnary(cursor: Cursor): Expression {
  const start = cursor.next();
  const operator = cursor.take(/[!-]/y) as "!" | "-" | undefined;
  if (operator) {
    return { kind: "unary", operator, operand: cursor.nested(() => readUnary(cursor)), span: cursor.span(start) };
  }
  let value = readOperand(cursor);
  for (;;) {
    if (cursor.take(/\.(?!\.)/y)) {
      value = { kind: "field", record: value, field: cursor.name("a field's name"), span: cursor.span(start) };
    } else if (cursor.eat("[")) {
      const index = readExpression(cursor);
      cursor.expect("]");
      value = { kind: "index", target: value, index, span: cursor.span(start) };
    } else return value;
  }
}

function readBinary(cursor: Cursor, lowest: number): Expression {
  const start = cursor.next();
  let left = readUnary(cursor);
  for (;;) {
    const operator = cursor.match(OPERATOR)?.slice(0, 2) as BinaryOperator;
    const level = LEVELS.findIndex((operators) => operators.includes(operator));
    if (level < lowest) return left;
    cursor.take(OPERATOR);
    left = { kind: "binary", operator, left, right: readBinary(cursor, level + 1), span: cursor.span(start) };
  }
}

// test ? yes : no
export function readExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const start = cursor.next();
    const test = readBinary(cursor, 0);
    if (!cursor.eat("?")) return test;
    const yes = readExpression(cursor);
    cursor.expect(":");
    return { kind: "choice", test, yes, no: readExpression(cursor), span: cursor.span(start) };
  });
}

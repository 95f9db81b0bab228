import { closerAt } from "./brackets.js";
import { raise } from "./diagnostics.js";
import type { Reader } from "./reader.js";
import type { Argument, BinaryOperator, CallBrackets, Expression, Quote } from "./syntax.js";
import { readTemplate } from "./template.js";
import { codeTokens, splitAtCommas } from "./tokens.js";

const OPERATOR = /\|\||&&|[=!]==?|[<>]=?|in\b|\.\.|[-+*/%]/y;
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
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };
const WRITTEN_LIST = /\(\s*(?:\)|\.\.\.|[\w$]+\??\s*:)/y;
const LIST_WITH_TYPE_ARGUMENTS = /[A-Z]\w*<(?:[^<>\n]|=>|<(?:[^<>\n]|<[^<>\n]*>)*>)+>(?=\s*(?:[,)\]{}]|$))/my;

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

export function takeString(reader: Reader): string | undefined {
  const literal = reader.take(STRING);
  if (literal === undefined && (reader.sees('"') || reader.sees("'"))) {
    raise(reader.span(reader.next(), reader.next() + 1), "unclosed", reader.text[reader.next()]!);
  }
  return literal && unquote(literal);
}

/** Items parted by commas, up to and including `closer`. A last comma is allowed. */
export function readItems<Item>(reader: Reader, closer: string, readItem: () => Item): Item[] {
  const items: Item[] = [];
  while (!reader.eat(closer)) {
    items.push(readItem());
    if (!reader.sees(closer) && !reader.eat(",")) reader.expected(`\`,\` or \`${closer}\``);
  }
  return items;
}

// (1, name: "pipe")
export function readArguments(reader: Reader): Argument[] {
  reader.expect("(");
  return readItems(reader, ")", () => {
    const label = reader.match(/[A-Za-z_]\w*\s*:/y) ? reader.name("a name") : undefined;
    if (label) reader.expect(":");
    return { label, value: readExpression(reader) };
  });
}

function once<Result>(read: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= read());
}

export function callBrackets(reader: Reader, open: number, close: number, quote: Quote): CallBrackets {
  const [whole, inside] = [reader.part(open, close + 1), reader.inner(open + 1, close)];
  return {
    span: reader.span(open, close + 1),
    asArguments: once(() => readArguments(whole.part(open, close + 1))),
    asText: once(() => readTemplate(inside.part(open + 1, close), quote)),
  };
}

// { name: "add", "a-b": 1 }
function readFields(reader: Reader): Map<string, Expression> {
  const fields = new Map<string, Expression>();
  readItems(reader, "}", () => {
    const start = reader.next();
    const key = takeString(reader) ?? reader.take(/[$\p{ID_Continue}]+/uy) ?? reader.expected("a field's name");
    if (fields.has(key)) raise(reader.span(start), "duplicate-name", key);
    reader.expect(":");
    fields.set(key, readExpression(reader));
  });
  return fields;
}

/** `(x: number)`, or `(number, string)`: brackets around an expression hold no comma of their own. */
function opensList(reader: Reader, open: number): boolean {
  if (reader.match(WRITTEN_LIST)) return true;
  if (!reader.match(/\(\s*[A-Za-z][^(),\n]*,/y)) return false;
  const tokens = codeTokens(reader.text.slice(open + 1, closerAt(reader, open)));
  return (splitAtCommas(tokens, "expressions")[0]?.length ?? 0) < tokens.length;
}

// 1   "text"   true   name   name(…)   [1, 2]   { a: 1 }   (1 + 2)   (x: number)   Entry<string, number>
function readOperand(reader: Reader): Expression {
  const start = reader.next();
  const digits = reader.take(/\d+/y);
  if (digits !== undefined) {
    if (!Number.isSafeInteger(Number(digits)) || reader.take(/\.\d+/y)) raise(reader.span(start), "not-an-integer");
    return { kind: "literal", value: Number(digits), span: reader.span(start) };
  }
  const string = takeString(reader);
  if (string !== undefined) return { kind: "literal", value: string, span: reader.span(start) };

  if (opensList(reader, start)) reader.at = closerAt(reader, start) + 1;
  if (reader.at > start || reader.take(LIST_WITH_TYPE_ARGUMENTS)) {
    return { kind: "list", text: readTemplate(reader.part(start, reader.at), "code"), span: reader.span(start) };
  }
  if (reader.eat("[")) {
    return { kind: "array", items: readItems(reader, "]", () => readExpression(reader)), span: reader.span(start) };
  }
  if (reader.eat("{")) return { kind: "record", fields: readFields(reader), span: reader.span(start) };
  if (reader.eat("(")) {
    const inner = readExpression(reader);
    reader.expect(")");
    return inner;
  }

  const word = reader.name("a value");
  if (word.name === "true" || word.name === "false") {
    return { kind: "literal", value: word.name === "true", span: word.span };
  }
  if (!reader.sees("(")) return { kind: "name", ...word };
  const open = reader.next();
  reader.at = closerAt(reader, open) + 1;
  const brackets = callBrackets(reader, open, reader.at - 1, "code");
  return { kind: "call", callee: word, brackets, span: reader.span(start) };
}

// !a   -a   a.name   a[0]
function readUnary(reader: Reader): Expression {
  const start = reader.next();
  const operator = reader.take(/[!-]/y) as "!" | "-" | undefined;
  if (operator) {
    return { kind: "unary", operator, operand: reader.nested(() => readUnary(reader)), span: reader.span(start) };
  }
  let value = readOperand(reader);
  for (;;) {
    if (reader.take(/\.(?!\.)/y)) {
      value = { kind: "field", record: value, field: reader.name("a field's name"), span: reader.span(start) };
    } else if (reader.eat("[")) {
      const index = readExpression(reader);
      reader.expect("]");
      value = { kind: "index", target: value, index, span: reader.span(start) };
    } else return value;
  }
}

function readBinary(reader: Reader, lowest: number): Expression {
  const start = reader.next();
  let left = readUnary(reader);
  for (;;) {
    const operator = reader.match(OPERATOR)?.slice(0, 2) as BinaryOperator;
    const level = LEVELS.findIndex((operators) => operators.includes(operator));
    if (level < lowest) return left;
    reader.take(OPERATOR);
    left = { kind: "binary", operator, left, right: readBinary(reader, level + 1), span: reader.span(start) };
  }
}

// test ? yes : no
export function readExpression(reader: Reader): Expression {
  return reader.nested(() => {
    const start = reader.next();
    const test = readBinary(reader, 0);
    if (!reader.eat("?")) return test;
    const yes = readExpression(reader);
    reader.expect(":");
    return { kind: "choice", test, yes, no: readExpression(reader), span: reader.span(start) };
  });
}

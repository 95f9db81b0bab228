import { pastUnit } from "./brackets.js";
import { NO_HEADER, readHeader } from "./clauses.js";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { readArguments, readExpression, readItems, takeString } from "./expression.js";
import { nearest } from "../../base/nearest.js";
import type { Cursor } from "./cursor.js";
import type { Span } from "../../base/source.js";
import { DIRECTIVE_WORDS, type Directive, type DirectiveOf, type MacroParameter, type Template } from "../syntax.js";
import { readBlock, readTemplate } from "./template.js";

/** Takes the comments directly above the directive out of the text: all of them, or only a doc comment. */
export type TakeComments = (wanted: "all" | "doc") => Template;

interface Unit {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The words, strings and whole bracket pairs of a head, without a last `;`. It moves the reader past them. */
function readUnits(cursor: Cursor): Unit[] {
  const units: Unit[] = [];
  for (let start = cursor.next(); start < cursor.end; start = cursor.next()) {
    const word = cursor.take(/[.#]*[$\p{ID_Continue}]+/uy);
    if (!word) cursor.at = pastUnit(cursor, start + (cursor.match(/#[{([]/y) ? 1 : 0));
    units.push({ text: cursor.text.slice(start, cursor.at), start, end: cursor.at });
  }
  if (units.at(-1)?.text === ";") units.pop();
  return units;
}

function headOf(cursor: Cursor, units: readonly Unit[]): Template {
  return units.length > 0 ? readTemplate(cursor.inner(units[0]!.start, units.at(-1)!.end), "code") : [];
}

/** A string whose placeholders make a path or a name. */
function nameTemplate(cursor: Cursor, start: number, end: number): { text: Template; span: Span } {
  return { text: readTemplate(cursor.inner(start + 1, end - 1), "name"), span: cursor.span(start, end) };
}

// @forward HEAD [as "PATTERN"] to TARGET [with (…)] [returns (TYPE)] [{ BODY }]
function readForward(cursor: Cursor, span: Span, takeComments: TakeComments): DirectiveOf<"forward"> {
  const units = readUnits(cursor);
  const takeLast = (opener: string): Template => {
    const { start, end } = units.pop()!;
    return readBlock(cursor.part(start, end), opener);
  };
  const endsWith = (opener: string): boolean => units.at(-1)?.text[0] === opener;
  const separator = units.findIndex(({ text }, index) => index > 0 && text === "to");

  const body = separator > 0 && endsWith("{") ? takeLast("{") : undefined;
  const hasReturns = endsWith("(") && units.at(-2)?.text === "returns" && units.length - 3 > separator;
  const returns = hasReturns ? takeLast("(") : undefined;
  if (hasReturns) units.pop();

  const as = units.findIndex(({ text }, index) => text === "as" && /^["']./.test(units[index + 1]?.text ?? ""));
  const string = as < 0 ? undefined : units[as + 1]!;
  if (string && units[as + 2]?.text !== "to") cursor.part(string.end, cursor.end).expected("`to` after the pattern");
  const head = string
    ? [...readTemplate(cursor.inner(units[0]!.start, units[as]!.start), "code"), ...headOf(cursor, units.slice(as + 2))]
    : headOf(cursor, units);
  const pattern = string && nameTemplate(cursor, string.start, string.end);

  const what = units.slice(0, separator);
  const isSet =
    what.some(({ text }) => text === "*") || /^\s*(?:\w+\s+)*\{/.test(what.map(({ text }) => text).join(" "));
  return { kind: "forward", head, doc: isSet ? [] : takeComments("doc"), pattern, returns, body, span };
}

// @expand [HEADER] [to "PATH"] { TEMPLATE }
function readExpand(cursor: Cursor, span: Span): DirectiveOf<"expand"> {
  const header = cursor.match(/\{|to\s*["']/y) ? NO_HEADER : readHeader(cursor, "directive");
  let path: DirectiveOf<"expand">["path"];
  if (cursor.take(/to\b/y)) {
    const start = cursor.next();
    if (takeString(cursor) === undefined) cursor.expected("a path in quotes");
    path = nameTemplate(cursor, start, cursor.at);
    if (header.join) raise(header.join.span, "misplaced-clause", "join", "each step goes to a file of its own");
  }
  return { kind: "expand", header, path, body: readBlock(cursor), span };
}

// @overloads HEADER { TEMPLATE }
function readOverloads(cursor: Cursor, span: Span): DirectiveOf<"overloads"> {
  const start = cursor.next();
  const header = cursor.sees("{") ? NO_HEADER : readHeader(cursor, "directive");
  if (!header.clauses.some(({ kind }) => kind === "in"))
    cursor.part(start, cursor.end).expected("a range such as `1..9`");
  return { kind: "overloads", header, body: readBlock(cursor), span };
}

// (a, b = 1)
function readMacroParameters(cursor: Cursor): MacroParameter[] {
  const seen = new Set<string>();
  return readItems(cursor, ")", () => {
    const { name, span } = cursor.name("a parameter's name");
    if (seen.has(name)) raise(span, "duplicate-name", name);
    seen.add(name);
    return { name, span, fallback: cursor.eat("=") ? readExpression(cursor) : undefined };
  });
}

// @define NAME[(a, b = 1)] = EXPRESSION
// @define NAME[(a, b = 1)] { TEMPLATE }
function readDefine(cursor: Cursor, span: Span): DirectiveOf<"define"> {
  const name = cursor.name("a name");
  if (/^(?:if|else|fold|in|true|false)$/.test(name.name)) raise(name.span, "expected", "a name", name.name);
  const parameters = cursor.eat("(") ? readMacroParameters(cursor) : undefined;
  if (cursor.eat("=")) return { kind: "define", name, parameters, body: readExpression(cursor), span };
  if (!cursor.sees("{")) cursor.expected("`=` or `{`");
  return { kind: "define", name, parameters, body: { kind: "template", template: readBlock(cursor) }, span };
}

function readAfterWord(cursor: Cursor, word: string, span: Span, takeComments: TakeComments): Directive {
  if (word === "define" || word === "include") takeComments("all");
  switch (word) {
    // @args [export] Name[<T>] = LIST
    case "args":
      return { kind: word, head: headOf(cursor, readUnits(cursor)), comments: takeComments("all"), span };
    // @apply [export] name(LIST)   @apply [export] name to TARGET   @apply [export] name 0..8
    case "apply":
      return { kind: word, head: headOf(cursor, readUnits(cursor)), doc: takeComments("doc"), span };
    case "forward":
      return readForward(cursor, span, takeComments);
    case "overloads":
      return readOverloads(cursor, span);
    case "expand":
      return readExpand(cursor, span);
    case "define":
      return readDefine(cursor, span);
    // @use NAME(a: 1)
    case "use":
      return {
        kind: word,
        macro: cursor.name("a macro's name"),
        args: cursor.sees("(") ? readArguments(cursor) : [],
        span,
      };
    // @include "./lists.args"
    case "include":
      return { kind: word, specifier: takeString(cursor) ?? cursor.expected("a path in quotes"), span };
    default: {
      const isPrefix = word === "argsmith";
      const meant = isPrefix ? (cursor.take(/\w+/y) ?? "") : word;
      const near = (DIRECTIVE_WORDS as readonly string[]).includes(meant) ? meant : nearest(meant, DIRECTIVE_WORDS);
      return raise(cursor.span(span.start), "unknown-directive", meant, near && (isPrefix ? `@${near}` : near));
    }
  }
}

/** Reads the whole of the reader's stretch, which starts at the `@`, as one directive. */
export function readDirective(cursor: Cursor, takeComments: TakeComments): Directive {
  const span = cursor.span(cursor.at, cursor.end);
  const word = (cursor.take(/@[\w-]*/y) ?? "@").slice(1);
  const directive = readAfterWord(cursor, word, span, takeComments);
  cursor.eat(";");
  if (cursor.next() < cursor.end) cursor.expected("the end of the directive");
  return directive;
}

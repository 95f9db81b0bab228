import { pastUnit } from "./brackets.js";
import { NO_HEADER, readHeader } from "./clauses.js";
import { raise } from "./diagnostics.js";
import { readArguments, readExpression, readItems, takeString } from "./expression.js";
import { nearest } from "./nearest.js";
import type { Reader } from "./reader.js";
import type { Span } from "./source.js";
import { DIRECTIVE_WORDS, type Directive, type DirectiveOf, type MacroParameter, type Template } from "./syntax.js";
import { readBlock, readTemplate } from "./template.js";

/** Takes the comments directly above the directive out of the text: all of them, or only a doc comment. */
export type TakeComments = (wanted: "all" | "doc") => Template;

interface Unit {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The words, strings and whole bracket pairs of a head, without a last `;`. It moves the reader past them. */
function readUnits(reader: Reader): Unit[] {
  const units: Unit[] = [];
  for (let start = reader.next(); start < reader.end; start = reader.next()) {
    const word = reader.take(/[.#]*[$\p{ID_Continue}]+/uy);
    if (!word) reader.at = pastUnit(reader, start + (reader.match(/#[{([]/y) ? 1 : 0));
    units.push({ text: reader.text.slice(start, reader.at), start, end: reader.at });
  }
  if (units.at(-1)?.text === ";") units.pop();
  return units;
}

function headOf(reader: Reader, units: readonly Unit[]): Template {
  return units.length > 0 ? readTemplate(reader.inner(units[0]!.start, units.at(-1)!.end), "code") : [];
}

/** A string whose placeholders make a path or a name. */
function nameTemplate(reader: Reader, start: number, end: number): { text: Template; span: Span } {
  return { text: readTemplate(reader.inner(start + 1, end - 1), "name"), span: reader.span(start, end) };
}

// @forward HEAD [as "PATTERN"] to TARGET [with (…)] [returns (TYPE)] [{ BODY }]
function readForward(reader: Reader, span: Span, takeComments: TakeComments): DirectiveOf<"forward"> {
  const units = readUnits(reader);
  const takeLast = (opener: string): Template => {
    const { start, end } = units.pop()!;
    return readBlock(reader.part(start, end), opener);
  };
  const endsWith = (opener: string): boolean => units.at(-1)?.text[0] === opener;
  const separator = units.findIndex(({ text }, index) => index > 0 && text === "to");

  const body = separator > 0 && endsWith("{") ? takeLast("{") : undefined;
  const hasReturns = endsWith("(") && units.at(-2)?.text === "returns" && units.length - 3 > separator;
  const returns = hasReturns ? takeLast("(") : undefined;
  if (hasReturns) units.pop();

  const as = units.findIndex(({ text }, index) => text === "as" && /^["']./.test(units[index + 1]?.text ?? ""));
  const string = as < 0 ? undefined : units[as + 1]!;
  if (string && units[as + 2]?.text !== "to") reader.part(string.end, reader.end).expected("`to` after the pattern");
  const head = string
    ? [...readTemplate(reader.inner(units[0]!.start, units[as]!.start), "code"), ...headOf(reader, units.slice(as + 2))]
    : headOf(reader, units);
  const pattern = string && nameTemplate(reader, string.start, string.end);

  const what = units.slice(0, separator);
  const isSet =
    what.some(({ text }) => text === "*") || /^\s*(?:\w+\s+)*\{/.test(what.map(({ text }) => text).join(" "));
  return { kind: "forward", head, doc: isSet ? [] : takeComments("doc"), pattern, returns, body, span };
}

// @expand [HEADER] [to "PATH"] { TEMPLATE }
function readExpand(reader: Reader, span: Span): DirectiveOf<"expand"> {
  const header = reader.match(/\{|to\s*["']/y) ? NO_HEADER : readHeader(reader, "directive");
  let path: DirectiveOf<"expand">["path"];
  if (reader.take(/to\b/y)) {
    const start = reader.next();
    if (takeString(reader) === undefined) reader.expected("a path in quotes");
    path = nameTemplate(reader, start, reader.at);
    if (header.join) raise(header.join.span, "misplaced-clause", "join", "each step goes to a file of its own");
  }
  return { kind: "expand", header, path, body: readBlock(reader), span };
}

// @overloads HEADER { TEMPLATE }
function readOverloads(reader: Reader, span: Span): DirectiveOf<"overloads"> {
  const start = reader.next();
  const header = reader.sees("{") ? NO_HEADER : readHeader(reader, "directive");
  if (!header.clauses.some(({ kind }) => kind === "in"))
    reader.part(start, reader.end).expected("a range such as `1..9`");
  return { kind: "overloads", header, body: readBlock(reader), span };
}

// (a, b = 1)
function readMacroParameters(reader: Reader): MacroParameter[] {
  const seen = new Set<string>();
  return readItems(reader, ")", () => {
    const { name, span } = reader.name("a parameter's name");
    if (seen.has(name)) raise(span, "duplicate-name", name);
    seen.add(name);
    return { name, span, fallback: reader.eat("=") ? readExpression(reader) : undefined };
  });
}

// @define NAME[(a, b = 1)] = EXPRESSION
// @define NAME[(a, b = 1)] { TEMPLATE }
function readDefine(reader: Reader, span: Span): DirectiveOf<"define"> {
  const name = reader.name("a name");
  if (/^(?:if|else|fold|in|true|false)$/.test(name.name)) raise(name.span, "expected", "a name", name.name);
  const parameters = reader.eat("(") ? readMacroParameters(reader) : undefined;
  if (reader.eat("=")) return { kind: "define", name, parameters, body: readExpression(reader), span };
  if (!reader.sees("{")) reader.expected("`=` or `{`");
  return { kind: "define", name, parameters, body: { kind: "template", template: readBlock(reader) }, span };
}

function readAfterWord(reader: Reader, word: string, span: Span, takeComments: TakeComments): Directive {
  if (word === "define" || word === "include") takeComments("all");
  switch (word) {
    // @args [export] Name[<T>] = LIST
    case "args":
      return { kind: word, head: headOf(reader, readUnits(reader)), comments: takeComments("all"), span };
    // @apply [export] name(LIST)   @apply [export] name to TARGET   @apply [export] name 0..8
    case "apply":
      return { kind: word, head: headOf(reader, readUnits(reader)), doc: takeComments("doc"), span };
    case "forward":
      return readForward(reader, span, takeComments);
    case "overloads":
      return readOverloads(reader, span);
    case "expand":
      return readExpand(reader, span);
    case "define":
      return readDefine(reader, span);
    // @use NAME(a: 1)
    case "use":
      return {
        kind: word,
        macro: reader.name("a macro's name"),
        args: reader.sees("(") ? readArguments(reader) : [],
        span,
      };
    // @include "./lists.args"
    case "include":
      return { kind: word, specifier: takeString(reader) ?? reader.expected("a path in quotes"), span };
    default: {
      const isPrefix = word === "argsmith";
      const meant = isPrefix ? (reader.take(/\w+/y) ?? "") : word;
      const near = (DIRECTIVE_WORDS as readonly string[]).includes(meant) ? meant : nearest(meant, DIRECTIVE_WORDS);
      return raise(reader.span(span.start), "unknown-directive", meant, near && (isPrefix ? `@${near}` : near));
    }
  }
}

/** Reads the whole of the reader's stretch, which starts at the `@`, as one directive. */
export function readDirective(reader: Reader, takeComments: TakeComments): Directive {
  const span = reader.span(reader.at, reader.end);
  const word = (reader.take(/@[\w-]*/y) ?? "@").slice(1);
  const directive = readAfterWord(reader, word, span, takeComments);
  reader.eat(";");
  if (reader.next() < reader.end) reader.expected("the end of the directive");
  return directive;
}

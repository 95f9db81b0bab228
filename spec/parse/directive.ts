import { pastUnit } from "./brackets.js";
import { NO_HEADER, readHeader } from "./clauses.js";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { readArguments, readExpression, readCommaList, takeString } from "./expression.js";
import { nearest } from "../../base/nearest.js";
import type { Cursor } from "./cursor.js";
import type { Span } from "../../base/source.js";
import {
  DIRECTIVE_WORDS,
  type Directive,
  type DirectiveOf,
  type Expression,
  type MacroParameter,
  type Template,
  type TemplateNode,
} from "../syntax.js";
import { typedHead, type Head } from "../heads/head.js";
import { parseApplyHead, parseForwardHead } from "../heads/parse.js";
import { readBlock, readTemplate } from "./template.js";

/** Takes the comments directly above the directive out of the text: all of them, or only a doc comment. */
export type TakeComments = (wanted: "all" | "doc") => Template;

/** Moves past the rest of a directive, and gives its range without blank space, comments or a last `;` at the ends. */
function takeHead(cursor: Cursor): Span {
  const start = cursor.next();
  let end = start;
  for (let at = start; at < cursor.end; at = cursor.next()) {
    cursor.at = pastUnit(cursor, at);
    if (cursor.text[at] !== ";" || cursor.next() < cursor.end) end = cursor.at;
  }
  return cursor.span(start, end);
}

const templateOf = (cursor: Cursor, { start, end }: Span): Template => readTemplate(cursor.inner(start, end), "code");

const headOf = (cursor: Cursor, span: Span): Head => typedHead(span, cursor.text.slice(span.start, span.end));

/** A string whose placeholders make a path or a name. */
function nameTemplate(cursor: Cursor, start: number, end: number): { text: Template; span: Span } {
  return { text: readTemplate(cursor.inner(start + 1, end - 1), "name"), span: cursor.span(start, end) };
}

// (COND)
function readCondition(cursor: Cursor): Expression {
  cursor.expect("(");
  const condition = readExpression(cursor);
  cursor.expect(")");
  return condition;
}

// @forward HEAD [{ BODY }]. An error in the head is raised when it is expanded, since a placeholder may yet mend it.
function readForward(cursor: Cursor, span: Span, takeComments: TakeComments): DirectiveOf<"forward"> {
  const whole = takeHead(cursor);
  const syntax = parseForwardHead(headOf(cursor, whole));
  const clauses = [syntax.as, syntax.where, syntax.returns, syntax.body].flatMap((clause) => clause?.span ?? []);
  const head: TemplateNode[] = [];
  let start = whole.start;
  for (const clause of clauses.sort((a, b) => a.start - b.start)) {
    head.push(...templateOf(cursor, cursor.span(start, clause.start)));
    start = clause.end;
  }
  if (!syntax.body) head.push(...templateOf(cursor, cursor.span(start, whole.end)));

  const pattern = syntax.as && nameTemplate(cursor, syntax.as.value.start, syntax.as.value.end);
  const where = syntax.where && readCondition(cursor.part(syntax.where.value.start, syntax.where.value.end));
  const returns = syntax.returns && readBlock(cursor.part(syntax.returns.value.start, whole.end), "(");
  if (syntax.body) cursor.at = syntax.body.value.start;
  const body = syntax.body && readBlock(cursor);
  const doc = syntax.what?.kind === "members" ? [] : takeComments("doc");
  return { kind: "forward", syntax, head, doc, pattern, where, returns, body, span };
}

function readApply(cursor: Cursor, span: Span, takeComments: TakeComments): DirectiveOf<"apply"> {
  const head = takeHead(cursor);
  const syntax = parseApplyHead(headOf(cursor, head));
  return { kind: "apply", syntax, head: templateOf(cursor, head), doc: takeComments("doc"), span };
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
  return readCommaList(cursor, ")", () => {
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
      return { kind: word, head: templateOf(cursor, takeHead(cursor)), comments: takeComments("all"), span };
    // @apply [export] name(LIST)   @apply [export] name to TARGET   @apply [export] name 0..8
    case "apply":
      return readApply(cursor, span, takeComments);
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
      const near = (DIRECTIVE_WORDS as readonly string[]).includes(meant)
        ? meant
        : nearest(meant, [...DIRECTIVE_WORDS, ...(isPrefix ? [] : ["loose", "import"])]);
      return raise(cursor.span(span.start), "unknown-directive", meant, near && (isPrefix ? `@${near}` : near));
    }
  }
}

/** Reads the whole of the cursor's range, which starts at the `@`, as one directive. */
export function readDirective(cursor: Cursor, takeComments: TakeComments): Directive {
  const span = cursor.span(cursor.at, cursor.end);
  const word = (cursor.take(/@[\w-]*/y) ?? "@").slice(1);
  const directive = readAfterWord(cursor, word, span, takeComments);
  cursor.eat(";");
  if (cursor.next() < cursor.end) cursor.expected("the end of the directive");
  return directive;
}

// The names in the head of a `@forward` or an `@apply`. The parser in spec/heads/ says where each clause stands.
import { typedHead } from "../../spec/heads/head.js";
import { parseApplyHead, parseForwardHead } from "../../spec/heads/parse.js";
import { CLAUSE_NAMES } from "../../spec/heads/syntax.js";
import { scanExpression, readListItems, readSnippet } from "./expressions.js";
import type { Notes } from "./notes.js";
import { scopeIn, type TypedClause, type TypedDirective, type TypedScope } from "./reading.js";
import { readCode, readQuoted } from "./templates.js";
import {
  angleDepths,
  commaItemsOf,
  missingClosers,
  rangeAround,
  unitAt,
  unitsOf,
  type Range,
  type Unit,
} from "./units.js";

/** Where the parser finds the parts of a directive. */
export interface WrapperParts {
  /** The word that begins each clause, such as `to`. */
  readonly keywords: readonly Range[];
  readonly target: Range | undefined;
  readonly body: Unit | undefined;
}

/** `range` is all that follows the directive's word. */
export function parseWrapper({ source, text }: Notes, word: "forward" | "apply", range: Range): WrapperParts {
  // In a half-typed `with (..., options: { a`, the parser would pass over the open `(`, and take the `{` for a body.
  const closed = `${text.slice(range.start, range.end)}\n${missingClosers(text, range)}`;
  const head = typedHead({ source, ...range }, closed);
  const forward = word === "forward" ? parseForwardHead(head) : undefined;
  const form = word === "apply" ? parseApplyHead(head).form : undefined;
  const target = form?.kind === "target" ? form.target : forward?.target;
  return {
    keywords: head.keywords.map((token) => head.spanOf([token])),
    target: target?.span,
    body: forward?.body && unitAt(text, forward.body.span.start, range.end),
  };
}

function clausesOf(notes: Notes, head: Range, keywords: readonly Range[]): TypedClause[] {
  return [{ start: head.start, end: head.start }, ...keywords].map((keyword, index) => {
    const range = { start: keyword.end, end: keywords[index]?.start ?? head.end };
    const units = unitsOf(notes.text, range).filter(({ text }) => text !== ";");
    return { ...range, keyword: notes.textOf(keyword), units };
  });
}

// { a, b.c as d, e.* }
function readMembers(notes: Notes, { inner }: Unit, scope: TypedScope): void {
  readCode(notes, inner, scope);
  for (const { start, end, units } of commaItemsOf(notes.text, inner, "expressions")) {
    const rest = units.find(
      ({ text }, index) => text === "*" || (text === "as" && units[index - 1]?.text !== "." && index > 0),
    );
    notes.snippet("member", { start, end: rest?.start ?? end });
  }
}

/** The range between the first `<` of the units and its `>`. */
export function typeParametersIn(units: readonly Unit[]): Range | undefined {
  const depths = angleDepths(units);
  const open = units.findIndex(({ text }) => text === "<");
  if (open < 0 || units.slice(0, open).some(({ text }) => text === "=" || text === ":")) return undefined;
  const close = units.find(({ text }, index) => text === ">" && depths[index] === 1);
  return { start: units[open]!.end, end: close?.start ?? units.at(-1)!.end };
}

// name<T>(LIST): Result   { a, b }   and, after `given`, <T>(LIST)
function readSignature(notes: Notes, { units, end }: TypedClause, scope: TypedScope): void {
  const depths = angleDepths(units);
  const typeParameters = typeParametersIn(units);
  if (typeParameters) {
    readCode(notes, typeParameters, scope);
    notes.snippet("typeParameters", typeParameters);
  }
  for (const [index, unit] of units.entries()) {
    if (depths[index]) continue;
    if (unit.text === ":") return readSnippet(notes, "type", { start: unit.end, end }, scope);
    if (unit.text === "#") {
      // A placeholder runs up to the next blank. Brackets after a name with one, as in `f#n(LIST)`, are still the list.
      const last = units.findIndex(
        (next, at) => at > index + 1 && (next.start > units[at - 1]!.end || /[(<:#]/.test(next.text)),
      );
      const isCall =
        units[last]?.text === "(" && (units[last - 1]!.text === "[" || notes.isCalled(units[index + 1]!.text, scope));
      const past = last < 0 ? units.length : last + Number(isCall);
      readCode(notes, rangeAround(units.slice(index, past)), scope);
      return readSignature(notes, { keyword: "", start: unit.start, end, units: units.slice(past) }, scope);
    }
    if (unit.text === "(") readListItems(notes, unit.inner, scope);
    if (unit.text === "{") readMembers(notes, unit, scope);
  }
}

// <TYPES>(expression, _1, ..., name: expression)
function readBound(notes: Notes, { units }: TypedClause, scope: TypedScope): void {
  const types = typeParametersIn(units);
  for (const type of types ? commaItemsOf(notes.text, types, "types") : []) readSnippet(notes, "type", type, scope);
  const brackets = units.findLast(({ text }) => text === "(");
  let isPastRest = false;
  for (const { start, end, units } of brackets ? commaItemsOf(notes.text, brackets.inner, "expressions") : []) {
    const lead = units[1]?.text === ":" ? units[1] : units[0]?.text === "..." ? units[0] : undefined;
    readSnippet(notes, "value", { start: lead?.end ?? start, end }, scope);
    if (isPastRest) notes.zone("label", { start, end: lead?.start ?? end }, scope);
    isPastRest ||= lead?.text === "..." && units.length === 1;
  }
}

function readClause(notes: Notes, directive: TypedDirective, clause: TypedClause, scope: TypedScope): void {
  const [first] = clause.units;
  const seeing = (names: readonly string[]): TypedScope => notes.imply(scopeIn(scope), directive.wordAt, ...names);
  switch (clause.keyword) {
    case "":
    case "given":
    case "except":
      return readSignature(notes, clause, scope);
    case "of":
      return readSnippet(notes, "type", clause, scope);
    case "as":
      return first?.kind === "string" ? readQuoted(notes, first.inner, seeing(CLAUSE_NAMES.as)) : undefined;
    case "where":
      return first?.text === "(" ? scanExpression(notes, first.inner, seeing(CLAUSE_NAMES.where)) : undefined;
    case "to": {
      // In `to this.inner #bound`, a placeholder gives a further clause.
      const more = clause.units.find(({ text, start }) => text === "#" && start >= directive.target!.end);
      if (more) readCode(notes, { start: more.start, end: clause.end }, scope);
      return readSnippet(notes, "value", directive.target!, scope);
    }
    case "with":
      return readBound(notes, clause, scope);
    case "returns":
      if (first?.text === "(") readSnippet(notes, "type", first.inner, seeing(CLAUSE_NAMES.returns));
  }
}

export function readWrapperHead(notes: Notes, directive: TypedDirective, parts: WrapperParts, scope: TypedScope): void {
  const { keywords, target, body } = parts;
  const head = { start: directive.wordAt.end, end: directive.head.end };
  notes.zone("head", head, scope);
  directive.clauses = clausesOf(notes, head, keywords);
  const to = directive.clauses.find(({ keyword }) => keyword === "to");
  // Until a target is typed, all the blank space after `to` stands for it.
  if (to) directive.target = { start: to.start, end: Math.min(target?.end ?? to.end, to.end) };
  for (const clause of directive.clauses) readClause(notes, directive, clause, scope);
  if (!body) return;
  readCode(notes, body.inner, notes.imply(scopeIn(scope), directive.wordAt, ...CLAUSE_NAMES.body));
  notes.snippet("statements", body.inner);
}

// Expressions, headers and lists.
import { ownDefinition, type Notes } from "./notes.js";
import { scopeIn, type Mention, type Scope } from "./reading.js";
import { readCode, within } from "./templates.js";
import { angleDepths, itemsOf, rangeOf, unitsOf, type Item, type Range, type Unit } from "./units.js";
import { LIST_CALLS, READS_CODE } from "./vocabulary.js";

const isName = (unit: Unit | undefined): unit is Unit => unit?.kind === "word" && !/^\d/.test(unit.text);

/** `x: number`, `x?: number` or `...x: number[]` */
function isLabelled(units: readonly Unit[]): boolean {
  const [, second, third] = units[0]?.text === "..." ? units.slice(1) : units;
  return second?.text === ":" || (second?.text === "?" && third?.text === ":");
}

/** What `members(…)` and its like hold may be a type or a value, unless it starts with a variable that holds such text. */
function readSubject(notes: Notes, inside: Range, scope: Scope): void {
  const [first] = unitsOf(notes.text, inside);
  const definition = first && ownDefinition(scope, first.text);
  if (definition) return readExpression(notes, inside, scope);
  if (isName(first)) notes.mention("list", first, scope);
  readCode(notes, inside, scope);
  notes.snippet("type", inside);
  notes.snippet("value", inside);
}

// (1, name: "pipe")
export function readArguments(notes: Notes, callee: Mention, inside: Range, scope: Scope): void {
  const items = itemsOf(notes.text, inside, "expressions");
  notes.calls.push({ callee, inside, items });
  if (callee.role !== "macro" && READS_CODE.includes(callee.name) && !ownDefinition(scope, callee.name)) {
    return readSubject(notes, inside, scope);
  }
  notes.zone("expression", inside, scope);
  // The commas of `Entry<string, Date>` don't part arguments.
  const hasGenericList = items.some(({ units }) => units.some((unit, at) => opensTypeArguments(unit, units[at + 1])));
  for (const { units } of hasGenericList ? itemsOf(notes.text, inside, "types") : items) {
    const hasLabel = isName(units[0]) && units[1]?.text === ":";
    if (hasLabel) notes.mention("label", units[0]!, scope, callee);
    readUnits(notes, units.slice(hasLabel ? 2 : 0), scope);
  }
}

const opensTypeArguments = (name: Unit, next: Unit | undefined): boolean =>
  /^[A-Z]\w*[a-z]/.test(name.text) && next?.text === "<" && next.start === name.end;

function readBrackets(notes: Notes, { text, inner }: Unit, scope: Scope): void {
  const items = itemsOf(notes.text, inner, "expressions");
  if (text === "(" && (items.length > 1 || isLabelled(items[0]!.units))) return readListItems(notes, inner, scope);
  if (text === "{") return items.forEach(({ units }) => readUnits(notes, units.slice(2), scope));

  // [EXPRESSION for HEADER]
  const units = unitsOf(notes.text, inner);
  const keyword = text === "[" ? units.find((unit, index) => index > 0 && unit.text === "for") : undefined;
  if (!keyword) return readUnits(notes, units, scope);
  const inside = readHeader(notes, { start: keyword.end, end: inner.end }, scope, "repeat");
  readExpression(notes, { start: inner.start, end: keyword.start }, inside);
}

function readUnits(notes: Notes, units: readonly Unit[], scope: Scope): void {
  let owner: Mention | undefined;
  for (let index = 0; index < units.length; index++) {
    const [unit, next] = [units[index]!, units[index + 1]];
    if (unit.kind === "string") notes.zone("quoted", unit.inner, scope);
    if (unit.kind === "brackets") within(notes, () => readBrackets(notes, unit, scope));
    if (!isName(unit) || ["in", "true", "false"].includes(unit.text)) continue;
    if (units[index - 1]?.text === ".") notes.mention("field", unit, scope, owner);
    else if (opensTypeArguments(unit, next)) return readList(notes, units.slice(index), scope);
    else {
      const name = (owner = notes.mention("value", unit, scope));
      if (next?.text === "(") within(notes, () => readArguments(notes, name, units[++index]!.inner, scope));
    }
  }
}

export function readExpression(notes: Notes, range: Range, scope: Scope): void {
  notes.zone("expression", range, scope);
  readUnits(notes, unitsOf(notes.text, range), scope);
}

// k in 0..n, if k != 2, join " & ", from 0
/** Gives the scope of the template that the header belongs to. */
export function readHeader(notes: Notes, range: Range, outer: Scope, on: "directive" | "repeat"): Scope {
  let scope = outer;
  const clauses = itemsOf(notes.text, range, "expressions");
  const hasVariable = ({ units }: Item): boolean => isName(units[0]) && units[1]?.text === "in";
  if (on === "repeat" && !clauses.some(hasVariable)) {
    notes.mention("count", { start: range.start, end: range.start }, outer);
    scope = notes.imply(scopeIn(outer), range, "i");
  }
  clauses.forEach((clause, index) => {
    const { units } = clause;
    const keyword = ["if", "join", "from"].includes(units[0]?.text ?? "") && !hasVariable(clause);
    notes.zone("header", clause, scope);
    readUnits(notes, units.slice(hasVariable(clause) ? 2 : Number(keyword)), scope);
    if (hasVariable(clause)) {
      scope = scopeIn(scope);
      notes.define(scope, units[0]!, { kind: "variable", head: notes.textOf(clause), doc: "" });
    } else if (on === "directive" && index === 0 && units.length > 0 && !keyword) {
      scope = notes.imply(scopeIn(scope), rangeOf(units), "n");
    }
  });
  return scope;
}

/** Reads a part of a head that is TypeScript, but for its placeholders. */
export function readSnippet(notes: Notes, role: "parameter" | "type" | "value", range: Range, scope: Scope): void {
  readCode(notes, range, scope);
  notes.snippet(role, range);
}

// (x: number, Point, take(Size, 1), ...string[])
export function readListItems(notes: Notes, inside: Range, scope: Scope): void {
  for (const item of itemsOf(notes.text, inside, "types")) {
    if (isLabelled(item.units)) readSnippet(notes, "parameter", item, scope);
    else readList(notes, item.units, scope, item);
  }
}

// (…)   Point   Entry<string, Date>   concat(A, B)   and, as an item, any type
export function readList(notes: Notes, units: readonly Unit[], scope: Scope, range: Range = rangeOf(units)): void {
  const [first, second] = units;
  notes.zone("list", range, scope);
  if (first?.text === "(" && units.length === 1) return within(notes, () => readListItems(notes, first.inner, scope));
  if (isName(first) && second?.text === "(" && LIST_CALLS.includes(first.text)) {
    const callee = notes.mention("value", first, scope);
    if (READS_CODE.includes(first.text)) return readArguments(notes, callee, second.inner, scope);
    const items = itemsOf(notes.text, second.inner, "types");
    notes.calls.push({ callee, inside: second.inner, items });
    return within(notes, () => items.forEach((item) => readList(notes, item.units, scope, item)));
  }
  const depths = angleDepths(units);
  const isLoneName = isName(first) && units.every((unit, index) => index === 0 || unit.text === "<" || depths[index]);
  const start = first?.text === "..." ? first.end : range.start;
  readSnippet(notes, "type", { start, end: units.at(-1)?.text === "?" ? units.at(-1)!.start : range.end }, scope);
  if (isLoneName) notes.mention("list", first, scope);
  if (isLoneName || !first) notes.zone("list", first ?? range, scope);
}

// Expressions, headers and lists.
import { ownDefinition, type Notes } from "./notes.js";
import { scopeIn, type Mention, type TypedScope } from "./reading.js";
import { readCode, within } from "./templates.js";
import { angleDepths, commaItemsOf, rangeAround, unitsOf, type CommaItem, type Range, type Unit } from "./units.js";
import { LIST_CALLS, READS_CODE } from "./vocabulary.js";

const isName = (unit: Unit | undefined): unit is Unit => unit?.kind === "word" && !/^\d/.test(unit.text);

/** `x: number`, `x?: number` or `...x: number[]` */
function isLabelled(units: readonly Unit[]): boolean {
  const [, second, third] = units[0]?.text === "..." ? units.slice(1) : units;
  return second?.text === ":" || (second?.text === "?" && third?.text === ":");
}

/** What `members(…)` and its like hold may be a type or a value, unless it starts with a variable that holds such text. */
function readSubject(notes: Notes, inside: Range, scope: TypedScope): void {
  const [first] = unitsOf(notes.text, inside);
  const definition = first && ownDefinition(scope, first.text);
  if (definition) return scanExpression(notes, inside, scope);
  if (isName(first)) notes.mention("list", first, scope);
  readCode(notes, inside, scope);
  notes.snippet("type", inside);
  notes.snippet("value", inside);
}

// (1, name: "pipe")
export function scanArguments(notes: Notes, callee: Mention, inside: Range, scope: TypedScope): void {
  const items = commaItemsOf(notes.text, inside, "expressions");
  notes.calls.push({ callee, inside, items });
  if (callee.role !== "macro" && READS_CODE.includes(callee.name) && !ownDefinition(scope, callee.name)) {
    return readSubject(notes, inside, scope);
  }
  notes.zone("expression", inside, scope);
  // The commas of `Entry<string, Date>` don't part arguments.
  const hasGenericList = items.some(({ units }) => units.some((unit, at) => opensTypeArguments(unit, units[at + 1])));
  for (const { units } of hasGenericList ? commaItemsOf(notes.text, inside, "types") : items) {
    const hasLabel = isName(units[0]) && units[1]?.text === ":";
    if (hasLabel) notes.mention("label", units[0]!, scope, callee);
    readUnits(notes, units.slice(hasLabel ? 2 : 0), scope);
  }
}

const opensTypeArguments = (name: Unit, next: Unit | undefined): boolean =>
  /^[A-Z]\w*[a-z]/.test(name.text) && next?.text === "<" && next.start === name.end;

function readBrackets(notes: Notes, { text, inner }: Unit, scope: TypedScope): void {
  const items = commaItemsOf(notes.text, inner, "expressions");
  if (text === "(" && (items.length > 1 || isLabelled(items[0]!.units))) return readListItems(notes, inner, scope);
  if (text === "{") return items.forEach(({ units }) => readUnits(notes, units.slice(2), scope));

  // [EXPRESSION for HEADER]
  const units = unitsOf(notes.text, inner);
  const keyword = text === "[" ? units.find((unit, index) => index > 0 && unit.text === "for") : undefined;
  if (!keyword) return readUnits(notes, units, scope);
  const inside = scanHeader(notes, { start: keyword.end, end: inner.end }, scope, "repeat");
  scanExpression(notes, { start: inner.start, end: keyword.start }, inside);
}

function readUnits(notes: Notes, units: readonly Unit[], scope: TypedScope): void {
  let owner: Mention | undefined;
  for (let index = 0; index < units.length; index++) {
    const [unit, next] = [units[index]!, units[index + 1]];
    if (unit.kind === "string") notes.zone("quoted", unit.inner, scope);
    if (unit.kind === "brackets") within(notes, () => readBrackets(notes, unit, scope));
    if (!isName(unit) || ["in", "true", "false"].includes(unit.text)) continue;
    if (units[index - 1]?.text === ".") notes.mention("field", unit, scope, owner);
    else if (opensTypeArguments(unit, next)) return scanList(notes, units.slice(index), scope);
    else {
      const name = (owner = notes.mention("value", unit, scope));
      if (next?.text === "(") within(notes, () => scanArguments(notes, name, units[++index]!.inner, scope));
    }
  }
}

export function scanExpression(notes: Notes, range: Range, scope: TypedScope): void {
  notes.zone("expression", range, scope);
  readUnits(notes, unitsOf(notes.text, range), scope);
}

// k in 0..n, if k != 2, join " & ", from 0
/** Gives the scope of the template that the header belongs to. */
export function scanHeader(notes: Notes, range: Range, outer: TypedScope, on: "directive" | "repeat"): TypedScope {
  let scope = outer;
  const clauses = commaItemsOf(notes.text, range, "expressions");
  const hasVariable = ({ units }: CommaItem): boolean => isName(units[0]) && units[1]?.text === "in";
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
      scope = notes.imply(scopeIn(scope), rangeAround(units), "n");
    }
  });
  return scope;
}

/** Reads a part of a head that is TypeScript, but for its placeholders. */
export function readSnippet(notes: Notes, role: "parameter" | "type" | "value", range: Range, scope: TypedScope): void {
  readCode(notes, range, scope);
  notes.snippet(role, range);
}

// (x: number, Point, take(Size, 1), ...string[])
export function readListItems(notes: Notes, inside: Range, scope: TypedScope): void {
  for (const item of commaItemsOf(notes.text, inside, "types")) {
    if (isLabelled(item.units)) readSnippet(notes, "parameter", item, scope);
    else scanList(notes, item.units, scope, item);
  }
}

// (…)   Point   Entry<string, Date>   concat(A, B)   and, as an item, any type
export function scanList(
  notes: Notes,
  units: readonly Unit[],
  scope: TypedScope,
  range: Range = rangeAround(units),
): void {
  const [first, second] = units;
  notes.zone("list", range, scope);
  if (first?.text === "(" && units.length === 1) return within(notes, () => readListItems(notes, first.inner, scope));
  if (isName(first) && second?.text === "(" && LIST_CALLS.includes(first.text)) {
    const callee = notes.mention("value", first, scope);
    if (READS_CODE.includes(first.text)) return scanArguments(notes, callee, second.inner, scope);
    const items = commaItemsOf(notes.text, second.inner, "types");
    notes.calls.push({ callee, inside: second.inner, items });
    return within(notes, () => items.forEach((item) => scanList(notes, item.units, scope, item)));
  }
  const depths = angleDepths(units);
  const isLoneName = isName(first) && units.every((unit, index) => index === 0 || unit.text === "<" || depths[index]);
  const start = first?.text === "..." ? first.end : range.start;
  readSnippet(notes, "type", { start, end: units.at(-1)?.text === "?" ? units.at(-1)!.start : range.end }, scope);
  if (isLoneName) notes.mention("list", first, scope);
  if (isLoneName || !first) notes.zone("list", first ?? range, scope);
}

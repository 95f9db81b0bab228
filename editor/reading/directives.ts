import { lineStart } from "../../base/source.js";
import { scanArguments, scanExpression, scanHeader, scanList } from "./expressions.js";
import type { Notes } from "./notes.js";
import { scopeIn, type Definition, type TypedDirective, type TypedScope } from "./reading.js";
import { readCode, readQuoted } from "./templates.js";
import { commaItemsOf, unitsOf, type Range, type Unit } from "./units.js";
import { parseWrapper, readWrapperHead, typeParametersIn } from "./wrapper-heads.js";

/** The comments directly above a line, without their marks. */
function docAbove({ source: { text } }: Notes, offset: number): string {
  const lines: string[] = [];
  for (let end = lineStart(text, offset) - 1; end > 0; end = lineStart(text, end) - 1) {
    const line = text.slice(lineStart(text, end), end).trim();
    if (!/^(?:\/\/|\/?\*)/.test(line) || /^\/\/\s*(?:@argsmith|#endregion|\}$)/.test(line)) break;
    lines.unshift(line.replace(/\*\/$/, "").replace(/^(?:\/\/+|\/?\*+) ?/, ""));
  }
  return lines.join("\n").trim();
}

function readTemplate(notes: Notes, directive: TypedDirective, template: Unit | undefined, scope: TypedScope): void {
  directive.template = template?.inner;
  if (template) readCode(notes, template.inner, scope);
}

// @overloads HEADER { TEMPLATE }   @expand [HEADER] [to "PATH"] { TEMPLATE }
function readStepping(
  notes: Notes,
  directive: TypedDirective,
  units: Unit[],
  template: Unit | undefined,
  outer: TypedScope,
): void {
  const to = units.findIndex(({ text }, index) => text === "to" && units[index + 1]?.kind === "string");
  const header = { start: directive.wordAt.end, end: units[to]?.start ?? directive.head.end };
  const scope = scanHeader(notes, header, outer, "directive");
  if (to >= 0) readQuoted(notes, units[to + 1]!.inner, scope);
  readTemplate(notes, directive, template, scope);
}

// @define NAME[(a, b = 1)] = EXPRESSION   @define NAME[(a, b = 1)] { TEMPLATE }
function readDefine(
  notes: Notes,
  directive: TypedDirective,
  units: Unit[],
  template: Unit | undefined,
  outer: TypedScope,
): void {
  const [name, brackets] = units;
  if (name?.kind !== "word") return;
  const scope = scopeIn(outer);
  const items = brackets?.text === "(" ? commaItemsOf(notes.text, brackets.inner, "expressions") : undefined;
  const parameters = items?.flatMap((item): Definition[] => {
    const [parameter, equals] = item.units;
    if (parameter?.kind !== "word") return [];
    if (equals) scanExpression(notes, { start: equals.end, end: item.end }, scope);
    return [notes.define(scope, parameter, { kind: "parameter", head: notes.textOf(item), doc: "" })];
  });
  const kind = parameters || template ? "macro" : "constant";
  const [head, doc] = [notes.textOf(directive.head), docAbove(notes, directive.start)];
  directive.definition = notes.define(outer, name, { kind, head, doc, parameters });
  const equals = units.find(({ text }) => text === "=");
  if (equals) scanExpression(notes, { start: equals.end, end: directive.end }, scope);
  readTemplate(notes, directive, template, scope);
}

// @args [export] Name[<T>] = LIST
function readArgs(notes: Notes, directive: TypedDirective, units: Unit[], scope: TypedScope): void {
  const name = units[0]?.text === "export" && units[1]?.kind === "word" ? units[1] : units[0];
  const typeParameters = typeParametersIn(units);
  const equals = units.find(({ text, start }) => text === "=" && start > (typeParameters?.end ?? 0));
  const nameEnd = typeParameters?.start ?? equals?.start ?? directive.end;
  if (name?.kind === "word" && !notes.text.slice(name.start, nameEnd).includes("#")) {
    const [head, doc] = [notes.textOf(directive), docAbove(notes, directive.start)];
    directive.definition = notes.define(scope, name, { kind: "list", head, doc });
  } else if (name) readCode(notes, { start: name.start, end: nameEnd }, scope);
  if (typeParameters) notes.snippet("typeParameters", typeParameters);
  if (!equals) return;
  const list = units.filter(({ start, text }) => start > equals.start && text !== ";");
  scanList(notes, list, scope, { start: equals.end, end: directive.end });
}

// @use NAME(a: 1)
function readUse(notes: Notes, directive: TypedDirective, [name, brackets]: Unit[], scope: TypedScope): void {
  notes.zone("macro", { start: directive.wordAt.end, end: name?.end ?? directive.end }, scope);
  const macro = name?.kind === "word" ? notes.mention("macro", name, scope) : undefined;
  if (macro && brackets?.text === "(") scanArguments(notes, macro, brackets.inner, scope);
}

// @include "./lists.args"
function readInclude(notes: Notes, directive: TypedDirective, [path]: Unit[], scope: TypedScope): void {
  if (!path || !/^["']/.test(path.text)) return;
  const specifier = path.kind === "string" ? path.inner : { start: path.end, end: directive.end };
  notes.zone("path", specifier, scope);
  notes.paths.push(specifier);
  scope.includes.push(notes.textOf(specifier));
}

function templateOf(word: string, units: Unit[]): Unit | undefined {
  const isExpression = word === "define" && units.some(({ text }) => text === "=");
  const hasTemplate = ["overloads", "expand", "define"].includes(word) && !isExpression;
  return hasTemplate ? units.findLast(({ text }) => text === "{") : undefined;
}

/** Reads the directive that fills the range, from its `@` on. */
export function scanDirective(notes: Notes, range: Range, scope: TypedScope): TypedDirective {
  const { start, end } = range;
  const word = /^\w*/.exec(notes.text.slice(start + 1, end))![0];
  const wordAt = { start, end: start + 1 + word.length };
  const rest = { start: wordAt.end, end };
  const units = unitsOf(notes.text, rest);
  const wrapper = word === "forward" || word === "apply" ? parseWrapper(notes, word, rest) : undefined;
  const block = wrapper?.body ?? templateOf(word, units);
  const head = { start, end: block?.start ?? end };
  const directive: TypedDirective = { start, end, word, wordAt, head, clauses: [], snippets: [], children: [] };
  notes.open.at(-1)?.children.push(directive);
  notes.open.push(directive);
  notes.zone(word === "import" ? "code" : "head", range, scope);

  if (word === "overloads" || word === "expand") readStepping(notes, directive, units, block, scope);
  else if (wrapper) readWrapperHead(notes, directive, wrapper, scope);
  else if (word === "define") readDefine(notes, directive, units, block, scope);
  else if (word === "args") readArgs(notes, directive, units, scope);
  else if (word === "use") readUse(notes, directive, units, scope);
  else if (word === "include") readInclude(notes, directive, units, scope);
  notes.open.pop();
  return directive;
}

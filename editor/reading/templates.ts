// Template text: TypeScript with placeholders and directives in it.
import { MAX_DEPTH } from "../../base/limits.js";
import { DIRECTIVE_WORDS } from "../../spec/syntax.js";
import { scanDirective } from "./directives.js";
import { scanArguments, scanExpression, scanHeader } from "./expressions.js";
import type { Notes } from "./notes.js";
import { scopeIn, type TypedScope } from "./reading.js";
import { roundBracketsAt, unitAt, type Range, type Unit } from "./units.js";

const DIRECTIVE = new RegExp(`^@(?:${DIRECTIVE_WORDS.join("|")})(?:\\s|$)`);
/** No name is longer than this, so no more text is looked at to find one. */
const LOOK_AHEAD = 200;

/** Reads something nested. What nests deeper than a spec may is left unread. */
export function within(notes: Notes, read: () => void): void {
  if (notes.depth++ < MAX_DEPTH) read();
  notes.depth--;
}

/** The text that a placeholder stands in. */
interface Around {
  readonly end: number;
  readonly scope: TypedScope;
  readonly isQuoted: boolean;
}

function bracketsAt({ text }: Notes, opener: string, at: number, { end, isQuoted }: Around): Unit | undefined {
  if (at >= end || text[at] !== opener) return undefined;
  return isQuoted && opener === "(" ? roundBracketsAt(text, at, end) : unitAt(text, at, end);
}

const wordAt = ({ text }: Notes, at: number, { end }: Around): string =>
  /^\w*/.exec(text.slice(at, Math.min(at + LOOK_AHEAD, end)))![0];

/** Reads the `( TEXT )` at `at`, if there is one, and gives the offset after it. */
function readText(notes: Notes, at: number, scope: TypedScope, around: Around): number {
  const brackets = bracketsAt(notes, "(", at, around);
  if (!brackets) return at;
  notes.mask({ start: at, end: at + 1 }, "blank");
  notes.mask({ start: brackets.inner.end, end: brackets.end }, "blank");
  within(notes, () => (around.isQuoted ? readQuoted : readCode)(notes, brackets.inner, scope));
  return brackets.end;
}

// #( … )   #[HEADER]( … )   #if[COND]( … )   #else( … )   #fold[HEADER](SEED)(STEP)
function readRepeatOrChoice(notes: Notes, start: number, word: string, around: Around): number {
  const wordEnd = start + 1 + word.length;
  const header = bracketsAt(notes, "[", wordEnd, around);
  const headerEnd = header?.end ?? wordEnd;
  const inside = header?.inner ?? { start, end: start };
  if (word === "if" && header) scanExpression(notes, inside, around.scope);
  const repeats = word === "" || word === "fold";
  let scope = repeats ? scanHeader(notes, inside, around.scope, "repeat") : around.scope;
  if (repeats && !header) notes.zones.pop();
  notes.mask({ start, end: headerEnd }, "blank");

  let end = headerEnd;
  if (word === "fold") {
    end = readText(notes, end, around.scope, around);
    scope = notes.imply(scopeIn(scope), { start, end: wordEnd }, "acc");
  }
  end = readText(notes, end, scope, around);
  notes.placeholders.push({ start, end, opening: { start, end: headerEnd } });
  return end;
}

// #name   #name(…)   #name.field
function readWord(notes: Notes, start: number, word: string, around: Around): number {
  const { scope } = around;
  let end = start + 1 + word.length;
  const name = notes.mention("value", { start: start + 1, end }, scope);
  const brackets = notes.isCalled(word, scope) ? bracketsAt(notes, "(", end, around) : undefined;
  if (brackets) within(notes, () => scanArguments(notes, name, brackets.inner, scope));
  // A subject such as that of `#members(Order)` keeps its text, since a stand-in shows it to the compiler.
  const keepsInside = brackets && notes.open.at(-1)?.snippets.at(-1)?.start === brackets.inner.start;
  notes.mask({ start, end: start + 1 }, "name");
  if (brackets && !keepsInside) notes.mask(brackets, "name");
  end = brackets?.end ?? end;
  const opening = { start, end };
  for (let field; notes.text[end] === "." && (field = wordAt(notes, end + 1, around)); end += 1 + field.length) {
    notes.mention("field", { start: end + 1, end: end + 1 + field.length }, scope, name);
  }
  notes.placeholders.push({ start, end, opening });
  return end;
}

/** Reads from the `#` at `start`, and gives the offset after what it opens. */
function readPlaceholder(notes: Notes, start: number, around: Around): number {
  const { text } = notes;
  if (text[start + 1] === "#") {
    notes.mask({ start, end: start + 1 }, "blank");
    return start + 2;
  }
  const value = bracketsAt(notes, "{", start + 1, around);
  if (value) {
    const whole = { start, end: value.end };
    notes.mask(whole, "name");
    notes.placeholders.push({ ...whole, opening: whole });
    within(notes, () => scanExpression(notes, value.inner, around.scope));
    return value.end;
  }
  const word = wordAt(notes, start + 1, around);
  const isOpened = /[([]/.test(text[start + 1 + word.length] ?? "");
  if (isOpened && ["", "if", "else", "fold"].includes(word)) return readRepeatOrChoice(notes, start, word, around);
  const isPrivateName = !around.isQuoted && text[start - 1] === "." && text[start - 2] !== ".";
  if (isPrivateName) return start + 1;
  if (word) return readWord(notes, start, word, around);
  notes.mask({ start, end: start + 1 }, "name");
  return start + 1;
}

/** The inside of a string or a comment. */
export function readQuoted(notes: Notes, range: Range, scope: TypedScope, isTemplateLiteral = false): void {
  const { text } = notes;
  notes.zone("quoted", range, scope);
  for (let at = range.start; at < range.end;) {
    if (text[at] === "#") at = readPlaceholder(notes, at, { end: range.end, scope, isQuoted: true });
    else if (isTemplateLiteral && text.startsWith("${", at) && at + 1 < range.end) {
      const { inner, end } = unitAt(text, at + 1, range.end);
      within(notes, () => readCode(notes, inner, scope));
      at = end;
    } else at++;
  }
}

/** A directive runs to the end of its line, and on while a bracket is open. */
function directiveRangeFrom({ text }: Notes, start: number, limit: number): Range {
  let end = start;
  while (end < limit && text[end] !== "\n") end = unitAt(text, end, limit).end;
  return { start, end };
}

export function readCode(notes: Notes, range: Range, outer: TypedScope): void {
  const { text } = notes;
  const scope = scopeIn(outer);
  notes.zone("code", range, scope);
  let startsLine = true;
  for (let at = range.start; at < range.end;) {
    const char = text[at]!;
    if (char === "#") at = readPlaceholder(notes, at, { end: range.end, scope, isQuoted: false });
    else if (char === "@" && startsLine && DIRECTIVE.test(text.slice(at, Math.min(at + LOOK_AHEAD, range.end)))) {
      const directive = directiveRangeFrom(notes, at, range.end);
      within(notes, () => scanDirective(notes, directive, scope));
      at = directive.end;
    } else if ("\"'`/".includes(char)) {
      const unit = unitAt(text, at, range.end);
      if (unit.kind !== "symbol") readQuoted(notes, unit.inner, scope, char === "`");
      at = unit.end;
    } else at++;
    startsLine = char === "\n" || (startsLine && char.trim() === "");
  }
}

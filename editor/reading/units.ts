// Splits the text of a directive into words, strings and whole bracket pairs. Unlike the parser in spec/, it takes any
// text: a bracket that never closes runs to the end of the range, and a stray closer is just a symbol.
import { MAX_DEPTH } from "../../base/limits.js";
import { commentEnd, stringEnd, templateTextEnd } from "../../typescript/tokens.js";

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface FileRange extends Range {
  readonly path: string;
}

export const placeAt = (path: string, { start, end }: Range): FileRange => ({ path, start, end });

export interface Unit extends Range {
  readonly kind: "word" | "string" | "comment" | "brackets" | "symbol";
  /** Of a word or a symbol, all of it. Of the others, what opens them, such as `(`, `"` or `/*`. */
  readonly text: string;
  /** Without the brackets, quotes or comment marks. */
  readonly inner: Range;
}

/** A cursor at either end counts as inside. */
export const touches = ({ start, end }: Range, offset: number): boolean => start <= offset && offset <= end;

export const encloses = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const rangeAround = (units: readonly Range[]): Range => ({ start: units[0]!.start, end: units.at(-1)!.end });

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

const WORD = /[$\p{ID_Continue}]+/uy;
const SYMBOL = /\.\.\.?|=>|[^]/uy;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function enclosed(kind: Unit["kind"], opener: string, start: number, innerEnd: number, end: number): Unit {
  const innerStart = Math.min(start + opener.length, end);
  return { kind, text: opener, start, end, inner: { start: innerStart, end: Math.max(innerStart, innerEnd) } };
}

/** The string, template literal or comment at `at`, if one opens there. */
function quotedAt(text: string, at: number, limit: number, depth: number): Unit | undefined {
  const char = text[at]!;
  if (char === '"' || char === "'") {
    const end = stringEnd(text, at) ?? Infinity;
    return end <= limit ? enclosed("string", char, at, end - 1, end) : undefined;
  }
  if (char === "`") {
    let end = templateTextEnd(text, at + 1);
    while (end < limit && text[end - 1] === "{") {
      end = templateTextEnd(text, closerAt(text, end - 1, limit, depth + 1) + 1);
    }
    return end <= limit ? enclosed("string", char, at, end - 1, end) : enclosed("string", char, at, limit, limit);
  }
  const past = commentEnd(text, at);
  if (past === undefined) return undefined;
  const [opener, end] = [text.slice(at, at + 2), Math.min(past, limit)];
  return enclosed("comment", opener, at, opener === "/*" && text.startsWith("*/", end - 2) ? end - 2 : end, end);
}

/** Where the bracket at `open` closes, or else `limit`. In `{ f( }`, the `}` closes the `{`. */
function closerAt(text: string, open: number, limit: number, depth: number): number {
  const wanted: string[] = [];
  for (let at = open; at < limit && depth + wanted.length <= MAX_DEPTH;) {
    const char = text[at]!;
    if (CLOSERS[char]) wanted.push(CLOSERS[char]);
    else if (wanted.includes(char)) wanted.length = wanted.lastIndexOf(char);
    if (wanted.length === 0) return at;
    at = quotedAt(text, at, limit, depth)?.end ?? at + 1;
  }
  return limit;
}

export function unitAt(text: string, start: number, limit: number): Unit {
  const char = text[start]!;
  if (CLOSERS[char]) {
    const close = closerAt(text, start, limit, 0);
    return enclosed("brackets", char, start, close, Math.min(close + 1, limit));
  }
  const quoted = quotedAt(text, start, limit, 0);
  if (quoted) return quoted;
  const word = matchAt(WORD, text, start);
  const end = Math.min(start + (word ?? matchAt(SYMBOL, text, start)!).length, limit);
  return { kind: word ? "word" : "symbol", text: text.slice(start, end), start, end, inner: { start, end } };
}

/** Inside a string or a comment, quotes are plain text and only round brackets pair up. */
export function roundBracketsAt(text: string, open: number, limit: number): Unit {
  for (let at = open, depth = 0; at < limit; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return enclosed("brackets", "(", open, at, at + 1);
  }
  return enclosed("brackets", "(", open, limit, limit);
}

/** The units of a range, without its comments. */
export function unitsOf(text: string, { start, end }: Range): Unit[] {
  const units: Unit[] = [];
  for (let at = start; at < end;) {
    const unit = text[at]!.trim() === "" ? undefined : unitAt(text, at, end);
    if (unit && unit.kind !== "comment") units.push(unit);
    at = unit?.end ?? at + 1;
  }
  return units;
}

/** The brackets that a range leaves open, innermost first: `)}` for `{ f(a`. Those inside an `ignored` range don't count. */
export function missingClosers(text: string, range: Range, ignored: readonly Range[] = []): string {
  const isOpen = (unit: Unit): boolean =>
    unit.kind === "brackets" && unit.inner.end === unit.end && !ignored.some((it) => encloses(it, unit));
  let closers = "";
  let last = unitsOf(text, range).at(-1);
  while (last && isOpen(last) && closers.length < MAX_DEPTH) {
    closers = CLOSERS[last.text] + closers;
    last = unitsOf(text, last.inner).at(-1);
  }
  return closers;
}

/** For each unit, how many `<` are open before it. In `f<A, B>(x)`, that is 1 for the comma. */
export function angleDepths(units: readonly Unit[]): number[] {
  let depth = 0;
  return units.map(({ text }) => {
    const before = depth;
    depth = Math.max(0, depth + Number(text === "<") - Number(text === ">"));
    return before;
  });
}

/** What stands between two commas. It may have no units yet, and its range includes the blank space. */
export interface CommaItem extends Range {
  readonly units: readonly Unit[];
}

export function commaItemsOf(text: string, range: Range, holds: "types" | "expressions"): CommaItem[] {
  const units = unitsOf(text, range);
  const depths = holds === "types" ? angleDepths(units) : [];
  const items: CommaItem[] = [];
  let [start, first] = [range.start, 0];
  units.forEach((unit, index) => {
    if (unit.text !== "," || depths[index]) return;
    items.push({ start, end: unit.start, units: units.slice(first, index) });
    [start, first] = [unit.end, index + 1];
  });
  return [...items, { start, end: range.end, units: units.slice(first) }];
}

/** The identifier that the cursor touches. It is empty where there is none. */
export function wordAround(text: string, offset: number): Range {
  let start = offset;
  while (start > 0 && /[$\p{ID_Continue}]/u.test(text[start - 1]!)) start--;
  return { start, end: offset + (matchAt(WORD, text, offset)?.length ?? 0) };
}

// Finds the directives of a spec file. The text around them is TypeScript, but no parser would take the file whole, so
// this follows just enough of the grammar to tell code from strings, comments, regex literals and JSX text.
import { SpecError } from "../../base/diagnostics/diagnostics.js";
import { brokenDirective, NodeList } from "./nodes.js";
import { Cursor, inputOf } from "./cursor.js";
import { MAX_ERRORS } from "../../base/limits.js";
import { lineEnd, lineStart, type Source } from "../../base/source.js";
import type { Template } from "../syntax.js";
import { commentEnd, stringEnd, templateTextEnd } from "../../typescript/tokens.js";

const WORD = /[$#\p{ID_Continue}]+/uy;
const REGEX = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const BEFORE_OPERAND = /^(?:return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await|default)$/;
const BEFORE_STATEMENT = /^(?:if|while|for|with)$/;
const JSX_OPENING = /<(?:>|[$\p{ID_Start}_][-.:$\p{ID_Continue}]*(?=[\s/><])(?!\s*(?:,|=|extends\s)))/uy;

/** What the scanner is inside of. A `condition` is the `(…)` of an `if`, after which `/` opens a regex. */
type Nesting = "brackets" | "condition" | "template" | "jsx-braces" | "jsx-tag" | "jsx-text";

interface ScanState {
  readonly nesting: Nesting[];
  /** An operand may begin here, so `/` opens a regex and `<` an element. */
  wantsOperand: boolean;
  lastWord: string;
}

function opensElement({ text }: Cursor, at: number, tag: string): boolean {
  // The type `<T>(x: T) => T` starts like an element, but no `</T` follows it.
  return (
    tag === "<>" ||
    !/^\s*>\s*\(/.test(text.slice(at + tag.length, at + tag.length + 40)) ||
    text.includes(`</${tag.slice(1)}`, at)
  );
}

function stepJsx({ text }: Cursor, at: number, state: ScanState): number {
  const { nesting } = state;
  const char = text[at];
  state.wantsOperand = char === "{";
  if (char === "{") nesting.push("jsx-braces");
  else if (nesting.at(-1) === "jsx-text") {
    if (char !== "<") return at + 1;
    if (text[at + 1] !== "/") nesting.push("jsx-tag");
    else return (nesting.pop(), text.indexOf(">", at) + 1 || text.length);
  } else if (char === '"' || char === "'") return text.indexOf(char, at + 1) + 1 || text.length;
  else if (char === "/" && text[at + 1] === ">") return (nesting.pop(), at + 2);
  else if (char === ">") nesting[nesting.length - 1] = "jsx-text";
  else return commentEnd(text, at) ?? at + 1;
  return at + 1;
}

/** Moves past one token of code, and gives the offset after it. */
function stepCode(cursor: Cursor, at: number, state: ScanState): number {
  const { text } = cursor;
  const { nesting, wantsOperand, lastWord } = state;
  const char = text[at]!;
  const word = cursor.match(WORD, at);
  state.lastWord = word && text[at - 1] !== "." ? word : "";
  state.wantsOperand = BEFORE_OPERAND.test(state.lastWord);
  if (word) return at + word.length;

  const closed = char === ")" || char === "]" || char === "}" ? nesting.pop() : undefined;
  if (char === "`" || closed === "template") {
    const end = templateTextEnd(text, at + 1);
    state.wantsOperand = text[end - 1] === "{";
    if (state.wantsOperand) nesting.push("template");
    return end;
  }
  if (char === '"' || char === "'") return stringEnd(text, at) ?? at + 1;
  if (char === "/" && wantsOperand) return at + (cursor.match(REGEX, at)?.length ?? 1);
  const tag =
    char === "<" && wantsOperand && /\.tsx\.args$/.test(cursor.input.source.path) && cursor.match(JSX_OPENING, at);
  if (tag && opensElement(cursor, at, tag)) return (nesting.push("jsx-tag"), at + 1);

  if (char === "(" || char === "[" || char === "{")
    nesting.push(BEFORE_STATEMENT.test(lastWord) ? "condition" : "brackets");
  // `n!` and `n++` end an operand, and `!n` and `++n` begin one.
  const doubled = (char === "+" || char === "-") && text[at + 1] === char;
  if (doubled || (char === "!" && text[at + 1] !== "=")) state.wantsOperand = wantsOperand;
  else state.wantsOperand = char === ")" ? closed === "condition" : char !== "]";
  return at + (doubled ? 2 : 1);
}

/** A directive whose brackets don't close is taken to end with its indented lines. */
function unclosedEnd(cursor: Cursor, at: number): number {
  const { text } = cursor;
  const indent = at - lineStart(text, at);
  const closer = `[ \\t]{${indent}}[)\\]}].*`;
  const inside = new RegExp(`(?:\\n(?:[ \\t]{${indent + 1},}.*|${closer}|[ \\t]*(?=\\n)))*`, "y");
  const end = lineEnd(text, at);
  return end + (cursor.match(inside, end)?.length ?? 0);
}

const asPlainText = (cursor: Cursor): Template => new NodeList(cursor).finish();

export function parseSpecFile(source: Source): { nodes: Template; errors: SpecError[] } {
  const { text } = source;
  const cursor = new Cursor(inputOf(source), 0, text.length);
  const nodes = new NodeList(cursor);
  const { errors } = cursor.input;
  const state: ScanState = { nesting: [], wantsOperand: true, lastWord: "" };
  if (text.startsWith("#!")) cursor.at = lineEnd(text, 0);

  while (cursor.at < text.length && errors.length < MAX_ERRORS) {
    const { at } = cursor;
    const inJsx = state.nesting.at(-1) === "jsx-text" || state.nesting.at(-1) === "jsx-tag";
    const comment = inJsx ? undefined : commentEnd(text, at);
    if (text[at]!.trim() === "") cursor.at++;
    else if (comment !== undefined) nodes.noteComment(at, (cursor.at = comment));
    else if (text[at] === "@" && nodes.startsDirective(at)) {
      try {
        nodes.addDirective(at, asPlainText);
      } catch (error) {
        const isTooDeep = error instanceof SpecError && error.problem.code === "too-deep";
        cursor.at = isTooDeep ? text.length : unclosedEnd(cursor, at);
        nodes.add(brokenDirective(cursor.part(at, cursor.at), error));
      }
    } else cursor.at = inJsx ? stepJsx(cursor, at, state) : stepCode(cursor, at, state);
  }
  return { nodes: nodes.finish(), errors: [...errors] };
}

// The parts that the heads of `@forward` and `@apply` share.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { nearest } from "../../base/nearest.js";
import type { Span } from "../../base/source.js";
import { isPlaceholder, type Head } from "./head.js";
import { CLAUSE_NAMES, type Modifier, type Phrase, type WrittenList } from "./syntax.js";

/** Words that TypeScript has as modifiers, and that a user may therefore try here. */
const FOREIGN_MODIFIERS = ["abstract", "declare", "default", "readonly"];

/** The clause that begins `ahead` tokens from here, of those that stand between WHAT and `to`. */
export function startsClause(head: Head, ahead = 0): "as" | "where" | "given" | undefined {
  const word = head.peek(ahead);
  if (word === "as") return head.kind(ahead + 1) === "string" ? word : undefined;
  if (word !== "where" && word !== "given") return undefined;
  return head.peek(word === "given" ? head.past("<", ahead + 1) : ahead + 1) === "(" ? word : undefined;
}

/** Tells `#name where (kind == "value")` from `#modifier where(x: number)`, whose wrapper is named `where`. */
function startsCondition(head: Head): boolean {
  if (startsClause(head, 1) !== "where") return false;
  const inside = head.tokens.slice(head.at + 3, head.at + head.past("(", 2));
  const isLabel = (index: number): boolean => [":", "?"].includes(inside[index + 1]?.text ?? "");
  return inside.some(({ text }, index) => CLAUSE_NAMES.where.some((name) => name === text) && !isLabel(index));
}

/** Whether the `to` after this word is a wrapper's name, as in `export to to f` and `export to(x: number) to f`. */
function nextToIsName(head: Head): boolean {
  const afterName = head.past("(", head.past("<", 2));
  if (afterName > 2) return ["to", ":", "given"].includes(head.peek(afterName) ?? "");
  // In `plain to to` and `plain to to with (…)`, the second `to` is the target.
  const next = head.peek(3) ?? "";
  return head.peek(2) === "to" && (head.kind(3) === "word" ? !["with", "returns"].includes(next) : next === "(");
}

/** A word is a modifier only if a name, `{` or `*` follows it: `@forward async to f` names a wrapper `async`. */
function standsBeforeWhat(head: Head): boolean {
  const next = head.peek(1);
  if (head.kind() !== "word" || next === undefined || startsClause(head, 1) === "as") return false;
  if (next === "to") return nextToIsName(head);
  return head.kind(1) === "word" || head.kind(1) === "string" || ["{", "[", "*", "**"].includes(next);
}

export function readModifiers(head: Head, allowed: readonly Modifier[]): Map<Modifier, Span> {
  const modifiers = new Map<Modifier, Span>();
  while (standsBeforeWhat(head)) {
    const token = head.tokens[head.at]!;
    const modifier = allowed.find((word) => word === token.text);
    const near = modifier ?? nearest(token.text, allowed);
    const isTypo = !startsClause(head, 1) && (near !== undefined || FOREIGN_MODIFIERS.includes(token.text));
    if (!modifier && !isTypo && !(isPlaceholder(token) && !startsCondition(head))) break;
    const span = head.spanOf(head.take(1));
    head.attempt(() => {
      if (!modifier) raise(span, "unknown-modifier", token.text, allowed, near);
      if (modifiers.has(modifier)) raise(span, "duplicate-name", modifier);
      modifiers.set(modifier, span);
    });
  }
  return modifiers;
}

// [<T>](LIST), or nothing
export function readWrittenList(head: Head): WrittenList | undefined {
  const typeParams = head.group("<");
  const list = head.group("(");
  if (list.length === 0) return typeParams.length > 0 ? head.expected("`(`") : undefined;
  return { typeParams: typeParams.length > 0 ? head.phrase(typeParams) : undefined, list: head.phrase(list) };
}

// A name, `this` or (anything), followed by .name  .#name  […]  (…)  <…>(…)
export function readTarget(head: Head): Phrase {
  const start = head.at;
  if (head.group("(").length === 0) head.word("a target");
  head.attempt(() => {
    for (;;) {
      if (head.eat(".")) head.word("a member's name");
      else if (head.peek() === "<" && head.peek(head.past("<")) === "(") head.group("<");
      else if (head.group("[").length + head.group("(").length === 0) break;
    }
    if (["!", "<", "?."].includes(head.peek() ?? "")) raise(head.spanOf(head.take(1)), "bare-target");
  });
  return head.since(start);
}

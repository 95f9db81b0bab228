// The parts that the heads of `@forward` and `@apply` share.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { nearest } from "../../base/nearest.js";
import type { Span } from "../../base/source.js";
import { isPlaceholder, type Head } from "./head.js";
import type { Modifier, Phrase, WrittenList } from "./syntax.js";

/** Words that TypeScript has as modifiers, and that a user may therefore try here. */
const FOREIGN_MODIFIERS = ["public", "abstract", "declare", "default", "readonly"];

export const startsPattern = (head: Head, ahead = 0): boolean =>
  head.peek(ahead) === "as" && head.kind(ahead + 1) === "string";

/** Whether the `to` after this word is a wrapper's name, as in `export to(x: number) to f`. */
function nextToIsName(head: Head): boolean {
  if (head.peek(2) === "to") return true;
  const afterList = head.past("(", head.past("<", 2));
  return afterList > 2 && ["to", ":"].includes(head.peek(afterList) ?? "");
}

/** A word is a modifier only if a name, `{` or `*` follows it: `@forward async to f` names a wrapper `async`. */
function standsBeforeWhat(head: Head): boolean {
  const next = head.peek(1);
  if (head.kind() !== "word" || next === undefined || startsPattern(head, 1)) return false;
  if (next === "to") return nextToIsName(head);
  return head.kind(1) === "word" || head.kind(1) === "string" || ["{", "[", "*"].includes(next);
}

export function readModifiers(head: Head, allowed: readonly Modifier[]): Map<Modifier, Span> {
  const modifiers = new Map<Modifier, Span>();
  while (standsBeforeWhat(head)) {
    const token = head.tokens[head.at]!;
    const modifier = allowed.find((word) => word === token.text);
    const near = modifier ?? nearest(token.text, allowed);
    if (!near && !isPlaceholder(token) && !FOREIGN_MODIFIERS.includes(token.text)) break;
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

// A name, `this` or (anything), followed by .name  .#name  […]  (…)
export function readTarget(head: Head): Phrase {
  const start = head.at;
  if (head.group("(").length === 0) head.word("a target");
  head.attempt(() => {
    for (;;) {
      if (head.eat(".")) head.word("a member's name");
      else if (head.group("[").length + head.group("(").length === 0) break;
    }
    if (["!", "<", "?."].includes(head.peek() ?? "")) raise(head.spanOf(head.take(1)), "bare-target");
  });
  return head.since(start);
}

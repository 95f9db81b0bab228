// What the heads of `@forward` and `@apply` have in common.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { unquote } from "../../spec/parse/expression.js";
import { nearest } from "../../base/nearest.js";
import { isSpecFile } from "../../base/paths.js";
import type { Span } from "../../base/source.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { applyEdits, concat, piecesOf, textOf, type Piece } from "../code.js";
import type { Context } from "../state/context.js";
import type { Modifier, Site, Wrappers, Written } from "../wrappers/directive.js";
import type { Head } from "../head.js";
import { render } from "../template/render.js";

/** A word is a modifier only if a name, `{` or `*` follows it: `@forward async to f` names a wrapper `async`. */
export function readModifiers(head: Head, allowed: readonly Modifier[]): Map<Modifier, Span> {
  const modifiers = new Map<Modifier, Span>();
  for (;;) {
    const [word, next] = [head.tokens[head.at], head.tokens[head.at + 1]];
    const startsWhat = next && (next.kind === "word" || next.kind === "string" || /^[{*[]$/.test(next.text));
    const isSeparator =
      next?.text === "to" && head.peek(2) !== "to" && !(/^[(<]$/.test(head.peek(2) ?? "") && namesListNext(head));
    if (word?.kind !== "word" || !startsWhat || isSeparator) return modifiers;
    const modifier = allowed.find((candidate) => candidate === word.text);
    const near = modifier ?? nearest(word.text, allowed);
    if (!near && !/^(?:public|abstract|declare|default|readonly)$/.test(word.text)) return modifiers;
    const span = head.spanOf(head.take(1));
    if (!modifier) raise(span, "unknown-modifier", word.text, allowed, near);
    if (modifiers.has(modifier)) raise(span, "duplicate-name", modifier);
    modifiers.set(modifier, span);
  }
}

/** In `export to(x: number) to f` the first `to` is the wrapper's name, since another follows. */
function namesListNext({ tokens, at }: Head): boolean {
  return tokens.slice(at + 2).some(({ text }, index) => text === "to" && tokens[at + 1 + index]!.text !== ".");
}

// name   "a name"
export function readName(head: Head, what: string): Written {
  if (head.tokens[head.at]?.kind !== "string") return head.word(what);
  const { text, span } = head.written(head.take(1));
  return { text: unquote(text), span };
}

// A name, `this` or (anything), followed by .name  .#name  […]  (…)
export function readTarget(head: Head): Written {
  const start = head.at;
  if (head.group("(").length === 0) head.word("a target");
  for (;;) {
    if (head.eat(".")) head.word("a member's name");
    else if (head.group("[").length + head.group("(").length === 0) break;
  }
  if (/^(?:[!<]|\?\.)$/.test(head.peek() ?? "")) raise(head.spanOf(head.take(1)), "bare-target");
  return head.written(head.tokens.slice(start, head.at));
}

/**
 * The doc comment above a directive. In a user's file it stays where it is, above the region, so the copy that would
 * come first in the region is taken out.
 */
export function readDoc(
  { doc: template, span }: DirectiveOf<"forward" | "apply">,
  context: Context,
): { doc: string; withoutDoc: (wrappers: Wrappers) => Wrappers } {
  const doc = textOf(render(template, context));
  const staysAbove =
    doc !== "" && !isSpecFile(span.source.path) && context.file.nodes.some((node) => node.span === span);
  const withoutDoc = ({ code, names }: Wrappers): Wrappers => {
    const text = staysAbove ? textOf(code) : "";
    const opening = /^\s*\/\*\*[^]*?\*\/\s*/.exec(text)?.[0];
    return {
      code: opening ? concat(applyEdits(piecesOf(code), [{ start: 0, end: opening.length, text: "" }])) : code,
      names,
    };
  };
  return { doc, withoutDoc };
}

export function slot(
  context: Context,
  declares: readonly string[] | undefined,
  write: (site: Site) => Wrappers,
): Piece {
  return { text: "", mark: { kind: "slot", context, declares, write } };
}

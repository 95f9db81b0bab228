// Works on a type as text: brackets where it is put into another type, and names that are replaced in it.
import { editedText } from "../base/edits.js";
import { untagged } from "../base/import-tags.js";
import { isIdentifierName } from "./names.js";
import { namesIn } from "./snippets.js";
import { closerOf, codeTokens, outerTokens } from "./tokens.js";

/** How loosely a type holds together, from `A[]` up to `A extends B ? C : D`. */
const [PRIMARY, PREFIXED, INTERSECTION, UNION, LOOSE] = [0, 1, 2, 3, 4];
const PREFIXES = new Set(["keyof", "readonly", "unique", "infer"]);

function looseness(type: string): number {
  const outer = outerTokens(codeTokens(type)).map(({ text }) => text);
  if (outer.includes("=>") || outer.includes("extends")) return LOOSE;
  if (outer.includes("|")) return UNION;
  if (outer.includes("&")) return INTERSECTION;
  return PREFIXES.has(outer[0] ?? "") || outer[0] === "typeof" ? PREFIXED : PRIMARY;
}

/** The loosest type that needs no brackets between these tokens. */
function room(before: string, after: string): number {
  if (after === "[") return PRIMARY;
  if (PREFIXES.has(before) || before === "&" || after === "&") {
    return PREFIXES.has(before) ? PREFIXED : INTERSECTION;
  }
  if (after === "?") return PREFIXED;
  return before === "|" || after === "|" || after === "extends" ? UNION : LOOSE;
}

/** `type`, in brackets if it needs them between the tokens `before` and `after`. */
export function bracketed(type: string, before = "", after = ""): string {
  const limit = room(before, after);
  return limit < LOOSE && looseness(type) > limit ? `(${type})` : type;
}

/** `A | B` gives `A` and `B`, and any other type itself. */
export function unionMembers(type: string): string[] {
  if (looseness(type) !== UNION) return [type];
  const bars = outerTokens(codeTokens(type)).filter(({ text }) => text === "|");
  const starts = [0, ...bars.map(({ end }) => end)];
  return starts.map((start, index) => type.slice(start, bars[index]?.start).trim()).filter(Boolean);
}

export const orUndefined = (type: string): string => unionOf([type, "undefined"]);

/** `A | B`, with each member once. */
export function unionOf(types: readonly string[]): string {
  if (new Set(types).size === 1) return types[0]!;
  const members = [...new Set(types.flatMap(unionMembers))];
  const widest = ["any", "unknown"].find((type) => members.includes(type));
  return widest ?? members.map((type) => bracketed(type, "|")).join(" | ");
}

/** Splits `Promise<T>` into `Promise` and `T`. Undefined for a type that is more than one such reference. */
export function splitReference(type: string): { readonly name: string; readonly inside: string } | undefined {
  const tokens = codeTokens(type);
  const open = tokens.findIndex(({ kind, text }, index) => (index % 2 === 0 ? kind !== "word" : text !== "."));
  if (open % 2 !== 1 || tokens[open]!.text !== "<" || closerOf(tokens, open) !== tokens.length - 1) return undefined;
  const inside = type.slice(tokens[open]!.end, tokens.at(-1)!.start);
  return { name: type.slice(0, tokens[open]!.start).trim(), inside: inside.trim() };
}

/** `Promise<T>` gives `T`. */
export function promisedBy(type: string): string | undefined {
  const reference = splitReference(type);
  return reference && untagged(reference.name) === "Promise" ? reference.inside : undefined;
}

/**
 * Replaces the names that a type takes from outside, with brackets where the new text needs them. It also takes a list
 * of type parameters in its angle brackets, and an expression such as the argument of `parameters(…)`.
 */
export function replaceNames(type: string, replace: (name: string) => string | undefined): string {
  // Most types are one word, and a spec that has no others need not load the parser.
  if (isIdentifierName(type)) return replace(type) ?? type;
  const names = namesIn(type, "type") ?? namesIn(`${type}(): void`, "signature") ?? namesIn(type, "expressions");
  const tokens = codeTokens(type);
  const edits = tokens.flatMap(({ text: name, start, end }, index) => {
    const text = names?.free.get(name)?.some((use) => use.start === start) ? replace(name) : undefined;
    return text === undefined
      ? []
      : { start, end, text: bracketed(text, tokens[index - 1]?.text, tokens[index + 1]?.text) };
  });
  return editedText(type, edits);
}

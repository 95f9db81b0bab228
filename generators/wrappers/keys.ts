// A member's name as TypeScript writes it: `size`, `"restore-asking"` or `[Symbol.iterator]`.
import type { Place } from "../../typescript/places.js";
import { isIdentifierName } from "../../typescript/names.js";
import { holdsFunctions, holdsSignatures } from "./checks.js";
import type { Forward } from "./directive.js";

export const isSymbol = (name: string): boolean => /^\[Symbol\.\w+\]$/.test(name);

const isPrivateName = (name: string): boolean => name.startsWith("#") && isIdentifierName(name.slice(1));

export const keyOf = (name: string): string => (isIdentifierName(name) || isSymbol(name) ? name : JSON.stringify(name));

export function accessOf(owner: string, name: string): string {
  if (isIdentifierName(name)) return `${owner}.${name}`;
  return isSymbol(name) ? `${owner}${name}` : `${owner}[${JSON.stringify(name)}]`;
}

/** Whether evaluating the expression a second time is harmless. */
export const isPath = (expression: string): boolean => /^[$#.\p{ID_Continue}]+$/u.test(expression);

/** All that stands before the parameters of a wrapper, type parameters aside: `private static async name`. */
export function headOf({ modifiers }: Forward, place: Place, name: string, word: "" | "async" | "get" | "set"): string {
  const given = (["export", "private", "protected", "static", "override"] as const).filter((it) => modifiers.has(it));
  const words: string[] = [...given, word];
  if (holdsFunctions(place)) {
    const declares = holdsSignatures(place) && place.topLevel;
    return [...words, declares ? "declare" : "", "function", name].filter(Boolean).join(" ");
  }
  // In an interface, `new(…)` would be a construct signature.
  if (place.kind === "interface" && name === "new") return `${word} "new"`.trim();
  return [...words, isPrivateName(name) && place.kind === "class" ? name : keyOf(name)].filter(Boolean).join(" ");
}

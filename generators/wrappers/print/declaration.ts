// Prints a function in the form that its place needs: a declaration, a method, or signatures alone.
import { globalName } from "../../../base/import-tags.js";
import { APPLY_MODIFIERS, type Modifier } from "../../../spec/heads/syntax.js";
import { isIdentifierName, isSymbol, keyOf } from "../../../typescript/names.js";
import type { Place } from "../../../typescript/places.js";
import { concat, type Code, type Part } from "../../code.js";

export const holdsFunctions = ({ kind }: Place): boolean => kind === "module" || kind === "block";
export const holdsSignatures = ({ kind, ambient }: Place): boolean => ambient || kind === "interface";

/** What is being declared, and where. */
export interface Declared {
  readonly place: Place;
  readonly modifiers: ReadonlyMap<Modifier, unknown>;
  /** The name as TypeScript writes it: `size`, `#size`, `"a-b"` or `[Symbol.iterator]`. */
  readonly key: string;
}

/** `signature` is `<T>(a: T): R`, and `doc` a whole comment or empty. */
export interface SignatureText {
  readonly doc: string;
  readonly signature: Part;
}

export interface FunctionText extends SignatureText {
  readonly statements: Part;
  readonly isAsync?: boolean;
  readonly isGenerator?: boolean;
}

/** `size`, `404`, `"a-b"` or `[Symbol.iterator]`, with a `Symbol` that no class of the user's can hide. */
export function memberKey(name: string, isBare = false): string {
  if (isSymbol(name)) return name.replace("Symbol", globalName("Symbol"));
  return isBare ? name : keyOf(name);
}

/** `.size`, `[404]`, `["a-b"]` or `[Symbol.iterator]` */
export function accessOf(key: string): string {
  if (isIdentifierName(key)) return `.${key}`;
  return key.startsWith("[") ? key : `[${key}]`;
}

/** `.chat.completions` */
export const accessTo = (names: readonly string[]): string => names.map((name) => accessOf(memberKey(name))).join("");

export const printedModifiers = ({ modifiers }: Pick<Declared, "modifiers">): string[] =>
  APPLY_MODIFIERS.filter((modifier) => modifiers.has(modifier));

/** All up to the name, as in `private static async name`. `word` is `async`, `get`, `set` or empty. */
export function openingOf({ place, modifiers, key }: Declared, word: string, star = ""): string {
  const words = [...printedModifiers({ modifiers }), word];
  if (holdsFunctions(place)) words.push(place.ambient && place.topLevel ? "declare function" : "function");
  // In an interface, `new(…)` would be a construct signature.
  words.push(place.kind === "interface" && key === "new" ? '"new"' : star + key);
  return words.filter(Boolean).join(" ");
}

export const docLine = (doc: string): string => doc && `${doc}\n`;

/** The end of a function or an accessor: its statements, or a `;` where only signatures can stand. */
export function printBlock(place: Place, statements: Part): Code {
  return concat(holdsSignatures(place) ? [";"] : [" {\n", statements, place.kind === "object" ? "\n}," : "\n}"]);
}

export function printFunction(
  declared: Declared,
  overloads: readonly SignatureText[],
  implementation: FunctionText | undefined,
): Code {
  const lines = overloads.map(({ doc, signature }) => concat([docLine(doc), openingOf(declared, ""), signature, ";"]));
  if (!implementation || (overloads.length > 0 && holdsSignatures(declared.place))) return concat(lines, "\n");
  const { doc, signature, statements, isAsync, isGenerator } = implementation;
  const opening = openingOf(declared, isAsync ? "async" : "", isGenerator ? "*" : "");
  return concat([...lines, concat([docLine(doc), opening, signature, printBlock(declared.place, statements)])], "\n");
}

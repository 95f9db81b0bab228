// The scope analysis for a piece of code that is no file, such as a type, a TARGET or the body of a `@forward`.
import type { ClassDeclaration, ClassMethod } from "@babel/types";
import { editedText, type Edit } from "../base/edits.js";
import { getOrAdd } from "../base/maps.js";
import { parseTypeScript } from "./parse.js";
import { eachName, VALUE, type Use } from "./scopes.js";

/** The text before and after a snippet that makes it parse. A `type` may be `x is T`; a `signature` is `<T>(a: T): T`. */
const SURROUNDINGS = {
  statements: ["", ""],
  expressions: ["[", "\n];"],
  type: ["null as () => ", "\n;"],
  signature: ["null as { ", "\n};"],
} as const;

export type SnippetForm = keyof typeof SURROUNDINGS;

/** `await`, `yield`, `return`, `this` and `super.x` may all stand here. */
const METHOD = "class A extends B { async *m() {";

/** Each `Use.start` is an offset in the snippet. `this`, `yield` and `return` count as names. */
export interface SnippetNames {
  /** The names that it takes from outside. */
  readonly free: ReadonlyMap<string, readonly Use[]>;
  /** Those, and its own. */
  readonly all: ReadonlyMap<string, readonly Use[]>;
  /** Where the snippet starts in the text that the nodes of `Use.path` count from. */
  readonly offset: number;
}

function analyse(text: string, form: SnippetForm): SnippetNames | undefined {
  const [before, after] = SURROUNDINGS[form];
  const source = `${METHOD}${before}${text}${after}\n} }`;
  const plain = parseTypeScript(source, "snippet.ts");
  const parsed = plain.kind === "tree" ? plain : parseTypeScript(source, "snippet.tsx");
  if (parsed.kind !== "tree") return undefined;
  const method = (parsed.tree.program.body[0] as ClassDeclaration).body.body[0] as ClassMethod;
  const names = {
    free: new Map<string, Use[]>(),
    all: new Map<string, Use[]>(),
    offset: METHOD.length + before.length,
  };
  eachName(method.body, (name, found, isFree) => {
    const use = { ...found, start: found.start - names.offset };
    getOrAdd(names.all, name, () => []).push(use);
    if (isFree) getOrAdd(names.free, name, () => []).push(use);
  });
  return names;
}

/** `@forward *` asks about one TARGET and much the same body for each member. */
const recent = new Map<string, SnippetNames | undefined>();
const MOST_RECENT = 64;

/** Undefined where the text doesn't parse. That is reported later, when the output is parsed. */
export function namesIn(text: string, form: SnippetForm): SnippetNames | undefined {
  if (recent.size > MOST_RECENT) recent.clear();
  return getOrAdd(recent, `${form} ${text}`, () => analyse(text, form));
}

/** Puts `text` in the place of a name. In `{ name }`, the key stays. */
export function replacing(name: string, { start, path }: Use, text: string): Edit {
  const holder = path.parent?.node.type === "AssignmentPattern" ? path.parent.parent : path.parent;
  const isShorthand =
    holder?.node.type === "ObjectProperty" && holder.node.shorthand && holder.node.start === path.node.start;
  return { start, end: start + name.length, text: isShorthand ? `${name}: ${text}` : text };
}

/** The edits that give each variable in `renames` its new name. A type of the same name keeps it. */
export function renamings(uses: SnippetNames["free"] | undefined, renames: ReadonlyMap<string, string>): Edit[] {
  return [...renames].flatMap(([from, to]) => {
    const variables = uses?.get(from)?.filter(({ meaning }) => meaning & VALUE) ?? [];
    return variables.map((use) => replacing(from, use, to));
  });
}

/** Renames variables that the snippet takes from outside. */
export function renamedIn(text: string, form: SnippetForm, renames: ReadonlyMap<string, string>): string {
  const mayUse = [...renames.keys()].some((name) => text.includes(name));
  return mayUse ? editedText(text, renamings(namesIn(text, form)?.free, renames)) : text;
}

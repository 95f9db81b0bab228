// Decides which imports an output has. Each tagged name (see base/import-tags.ts) gets one. An offered import, such as
// one of an included spec or of an `// @argsmith import` line, is added only if the text uses its name.
import type { File } from "@babel/types";
import { problem } from "../../base/diagnostics/diagnostics.js";
import { allImports, type Import } from "../../typescript/imports.js";
import { freeName } from "../../typescript/names.js";
import { moveSpecifier } from "../../base/paths.js";
import { inlineImport, mayHoldTags, tagEdits, type Reference } from "../../base/import-tags.js";
import { namesOf, type Names } from "../../typescript/scopes.js";
import type { Edit } from "../../base/edits.js";
import type { ExpandState } from "../state/context.js";
import { includedStock } from "../state/include-imports.js";
import { reportAt, type Output } from "./parse.js";

export interface Linked {
  /** Puts the final name in the place of each tagged one. */
  readonly edits: readonly Edit[];
  /** Imports that the text doesn't have yet. */
  readonly added: readonly Import[];
  /** Whether the text needs the import of this local name. */
  readonly uses: (local: string) => boolean;
  readonly isModule: boolean;
}

/** `./a.js`, `./a.ts` and `./a` count as one. */
export function sameModule(a: string, b: string): boolean {
  const bare = (specifier: string): string => specifier.replace(/\.[jt]sx?$/, "");
  return bare(a) === bare(b);
}

/** Also counts the uses that the syntax tree doesn't show: `{@link Name}`, and the factory that JSX is compiled to. */
export function usesName(tree: File, names: Names, local: string): boolean {
  if (names.free.has(local) || (names.hasJsx && /^(?:React|h|Fragment|jsx|createElement)$/.test(local))) return true;
  const mention = new RegExp(`@(?:link\\w*|jsx|jsxFrag)\\s+${local.replaceAll("$", "\\$")}(?![\\w$])`);
  return tree.comments?.some(({ value }) => mention.test(value)) ?? false;
}

/** The imports that the output at `path` may take, with their specifiers as that file must write them. */
export function offeredTo(path: string, state: ExpandState, more: readonly Import[] = []): Import[] {
  const included = [...state.usedIncludes].flatMap((file) => includedStock(file, state).imports);
  return [...state.offered, ...more, ...included].map((entry) => ({
    ...entry,
    from: moveSpecifier(entry.from, state.path, path),
  }));
}

/** Gives each tagged name the local name of an import, which it adds to `imports` where there is none to share. */
function namer(
  imports: Import[],
  names: Names | undefined,
  path: string,
  state: ExpandState,
): (reference: Reference) => string {
  const isTaken = (name: string): boolean =>
    imports.some(({ local }) => local === name) ||
    [names?.declared, names?.innerTypes, names?.free].some((set) => set?.has(name));
  return (reference) => {
    const { name, imported } = reference;
    const from = moveSpecifier(reference.from, state.path, path);
    const isHidden = (entry: Import): boolean =>
      (names?.innerTypes.has(entry.local) || names?.declared.has(entry.local)) ?? false;
    let local = imports.find(
      (entry) => entry.imported === imported && sameModule(entry.from, from) && !isHidden(entry),
    )?.local;
    if (!local)
      imports.push({ local: (local = freeName(name, isTaken)), imported, from, typeOnly: true, attributes: "" });
    return local;
  };
}

export { tagEdits };

/** One import for each local name that the file neither imports nor declares itself. */
export function withOffered(own: readonly Import[], offered: readonly Import[], names: Names | undefined): Import[] {
  const imports = new Map(own.map((entry) => [entry.local, entry]));
  for (const entry of offered)
    if (!imports.has(entry.local) && !names?.declared.has(entry.local)) imports.set(entry.local, entry);
  return [...imports.values()];
}

/** An import declaration would turn a script into a module, so its types are written as `import("./a.js").Name`. */
function linkScript(
  { path, pieces, text }: Output,
  names: Names,
  offered: readonly Import[],
  state: ExpandState,
): Linked {
  const edits = tagEdits(text, ({ imported, from }) =>
    inlineImport({ imported, from: moveSpecifier(from, state.path, path) }),
  );
  for (const entry of withOffered([], offered, names)) {
    for (const { start, inType } of names.free.get(entry.local) ?? []) {
      if (inType) edits.push({ start, end: start + entry.local.length, text: inlineImport(entry) });
      else reportAt(state, pieces, start, problem("import-in-script", entry.local));
    }
  }
  return { edits, added: [], uses: () => true, isModule: false };
}

/** `isModule` says that the file is one even if its text has no `import` or `export` so far. */
export function link(
  output: Output & { readonly tree: File },
  offered: readonly Import[],
  isModule: boolean,
  state: ExpandState,
): Linked {
  const { path, text, tree } = output;
  const own = allImports(tree, text);
  if (own.length + offered.length === 0 && !mayHoldTags(text))
    return { edits: [], added: [], uses: () => true, isModule };
  const names = namesOf(tree);
  if (!isModule && !names.isModule) return linkScript(output, names, offered, state);

  const imports = withOffered(own, offered, names);
  const edits = tagEdits(text, namer(imports, names, path, state));
  const tagged = new Set(edits.map((edit) => edit.text));
  const uses = (local: string): boolean => tagged.has(local) || usesName(tree, names, local);
  return {
    edits,
    added: imports.filter((entry) => !own.some(({ local }) => local === entry.local) && uses(entry.local)),
    uses,
    isModule: true,
  };
}

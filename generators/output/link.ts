// Decides which imports an output has. Each tagged name (see base/import-tags.ts) gets one. An offered import, such as
// one of an included spec or of an `// @argsmith import` line, is added only if the text uses its name.
import type { File } from "@babel/types";
import { problem } from "../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../base/maps.js";
import { problemIn } from "../../reflect/protocol/unwritable.js";
import { allImports, type Import } from "../../typescript/imports.js";
import { freeName } from "../../typescript/names.js";
import { isSpecFile, moveSpecifier } from "../../base/paths.js";
import {
  GLOBAL,
  inlineImport,
  LOCAL,
  mayHoldTags,
  refer,
  referencesIn,
  replaceReferences,
  tagEdits,
  type Reference,
} from "../../base/import-tags.js";
import { parseTypeScript } from "../../typescript/parse.js";
import { contains, LOCAL_TYPES } from "../../spec/regions/markers.js";
import { namesOf, VALUE, type Names, type Use } from "../../typescript/scopes.js";
import type { Edit } from "../../base/edits.js";
import { replacing } from "../../typescript/snippets.js";
import type { ExpandState } from "../state/context.js";
import { importableFrom } from "../state/include-imports.js";
import { inProjectStyle } from "../state/output-specifiers.js";
import { hiddenGlobalEdits, mayHideGlobal } from "../state/stock-globals.js";
import { localTypesFor } from "./local-types.js";
import { reportAt, wrapperRangesOf, type ParsedOutput } from "./parse.js";

export interface Linked {
  /** Puts the final name in the place of each tagged one. */
  readonly edits: readonly Edit[];
  /** Imports that the text doesn't have yet. */
  readonly added: readonly Import[];
  /** Copies of unexported types, to go below the imports, or empty. */
  readonly localTypes: string;
  /** Whether the text needs the import of this local name. */
  readonly uses: (local: string) => boolean;
  /** The local names of written `import type`s that must become ordinary imports. */
  readonly called: ReadonlySet<string>;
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
  const included = [...state.usedIncludes].flatMap((file) => importableFrom(file, state).imports);
  return [...state.offered, ...more, ...included].map((entry) => ({
    ...entry,
    from: moveSpecifier(entry.from, state.path, path),
  }));
}

/** The names that the copies use or declare untagged, such as `Date` or a type parameter. No import may take one. */
function plainNamesIn(localTypes: string): Set<string> {
  const parsed = localTypes === "" ? undefined : parseTypeScript(localTypes, "types.ts");
  const names = parsed?.kind === "tree" ? namesOf(parsed.tree) : undefined;
  return new Set([...(names?.free.keys() ?? []), ...(names?.innerTypes ?? [])]);
}

/**
 * Gives a function that chooses the final text of a tagged name. It adds to `imports` where there is none to share.
 * A script has no `imports`, since an import declaration would turn it into a module.
 */
function namer(
  { path, text }: ParsedOutput,
  localTypes: string,
  imports: Import[] | undefined,
  names: Names,
  state: ExpandState,
): (reference: Reference) => string {
  const isDeclared = (name: string): boolean => names.declared.has(name) || names.innerTypes.has(name);
  const isOwn = (name: string): boolean => isDeclared(name) || (imports ?? []).some(({ local }) => local === name);
  const reserved = plainNamesIn(localTypes);
  for (const { name, from } of referencesIn(text + localTypes)) if (from === GLOBAL) reserved.add(name);
  const newName = (name: string): string => {
    const free = freeName(name, (it) => isOwn(it) || names.free.has(it) || reserved.has(it));
    reserved.add(free);
    return free;
  };

  const copies = new Map<string, string>();
  return (reference) => {
    const { name, imported } = reference;
    const from = moveSpecifier(reference.from, state.path, path);
    if (from === GLOBAL) return isOwn(name) ? inlineImport(reference) : name;
    if (from === LOCAL) return getOrAdd(copies, refer(reference), () => newName(name));
    if (!imports) return inlineImport({ name, imported, from: inProjectStyle(from, path, state) });
    const shared = imports.find((it) => it.imported === imported && sameModule(it.from, from) && !isDeclared(it.local));
    if (!shared) imports.push({ local: newName(name), imported, from, typeOnly: true, attributes: "" });
    return (shared ?? imports.at(-1)!).local;
  };
}

/** One import for each local name that the file neither imports nor declares itself. */
export function withOffered(own: readonly Import[], offered: readonly Import[], names: Names | undefined): Import[] {
  const imports = new Map(own.map((entry) => [entry.local, entry]));
  for (const entry of offered)
    if (!imports.has(entry.local) && !names?.declared.has(entry.local)) imports.set(entry.local, entry);
  return [...imports.values()];
}

/** In a script, an offered import serves only as a type, written `import("./a.js").Name`. */
function offeredInScript(
  { path, pieces }: ParsedOutput,
  names: Names,
  offered: readonly Import[],
  state: ExpandState,
): Edit[] {
  const edits: Edit[] = [];
  for (const { local: name, imported, from } of withOffered([], offered, names)) {
    for (const { start, inType } of names.free.get(name) ?? []) {
      const text = inlineImport({ name, imported, from: inProjectStyle(from, path, state) });
      if (inType) edits.push({ start, end: start + name.length, text });
      else reportAt(state, pieces, start, problem("import-in-script", name));
    }
  }
  return edits;
}

/** A wrapper calls its target, which `import type { client }` doesn't allow. Gives each such import, with those uses. */
function calledImports({ pieces }: ParsedOutput, names: Names, imports: readonly Import[]): Map<Import, Use[]> {
  const wrappers = wrapperRangesOf(pieces);
  const isCall = ({ inType, meaning, start }: Use): boolean =>
    !inType && meaning === VALUE && wrappers.some((range) => contains(range, start));
  const types = imports.filter(({ typeOnly, local }) => typeOnly && names.free.get(local)?.some(isCall));
  return new Map(types.map((entry) => [entry, names.free.get(entry.local)!.filter(isCall)]));
}

/** `isModule` says that the file is one even if its text has no `import` or `export` so far. */
export function link(
  output: ParsedOutput & { readonly tree: File },
  offered: readonly Import[],
  isModule: boolean,
  state: ExpandState,
): Linked {
  const { text, tree } = output;
  const own = allImports(tree, text);
  const unchanged = { edits: [], added: [], localTypes: "", uses: () => true, called: new Set<string>(), isModule };
  if (own.length + offered.length === 0 && !mayHoldTags(text) && !mayHideGlobal(state)) return unchanged;

  const names = namesOf(tree);
  const imports = isModule || names.isModule ? withOffered(own, offered, names) : undefined;
  const copies = localTypesFor(text, state);
  const choose = namer(output, copies, imports, names, state);
  const chosen = new Set<string>();
  const finalName = (reference: Reference): string => {
    const unwritable = problemIn(refer(reference));
    if (unwritable) reportAt(state, output.pieces, text.indexOf(refer(reference)), unwritable);
    const name = choose(reference);
    chosen.add(name);
    return name;
  };
  const edits = [...hiddenGlobalEdits(output, names, imports ?? [], state), ...tagEdits(text, finalName)];
  const localTypes = copies && `${LOCAL_TYPES}\n\n${replaceReferences(copies, finalName)}`;
  if (!imports)
    return { ...unchanged, edits: [...edits, ...offeredInScript(output, names, offered, state)], localTypes };

  const uses = (local: string): boolean => chosen.has(local) || usesName(tree, names, local);
  const called = calledImports(output, names, imports);
  const added = imports
    .filter((entry) => !own.includes(entry) && uses(entry.local))
    .map((entry) => ({
      ...entry,
      from: inProjectStyle(entry.from, output.path, state),
      typeOnly: entry.typeOnly && !called.has(entry),
    }));
  // The imports of a user's file stay as they are, so its wrappers use a second import under another name.
  // The `import type` of a user's own file is not ours to edit, so a call goes through a second import of that name.
  for (const [entry, places] of isSpecFile(state.source.path) ? [] : called) {
    if (!own.includes(entry)) continue;
    const local = freeName(entry.local, (it) => chosen.has(it) || text.includes(it));
    added.push({ ...entry, local, typeOnly: false });
    edits.push(...places.map((use) => replacing(entry.local, use, local)));
  }
  const calledNames = new Set([...called.keys()].map(({ local }) => local));
  return { edits, added, localTypes, uses, called: calledNames, isModule: true };
}

// The compiler's completions, in templates, heads and a spec's own code.
import { CompletionItemKind as Kind, type CompletionItem } from "vscode-languageserver";
import type { Caret } from "../names.js";
import { HASH_LETTER, withDescendants, type TypedDirective } from "../reading/reading.js";
import { rangeAround, touches, unitsOf, wordAround } from "../reading/units.js";
import { Projection, type Copy } from "../types/projection.js";

const KINDS: Readonly<Record<string, Kind>> = {
  keyword: Kind.Keyword,
  const: Kind.Constant,
  function: Kind.Function,
  "local function": Kind.Function,
  method: Kind.Method,
  property: Kind.Field,
  getter: Kind.Field,
  setter: Kind.Field,
  class: Kind.Class,
  interface: Kind.Interface,
  type: Kind.Interface,
  "type parameter": Kind.TypeParameter,
  enum: Kind.Enum,
  "enum member": Kind.EnumMember,
  module: Kind.Module,
  string: Kind.Value,
  script: Kind.File,
  directory: Kind.Folder,
};

/** The compiler, and where it sees the cursor. */
export async function copiesOfCursor({
  snapshot,
  path,
  offset,
}: Caret): Promise<{ projection: Projection; copies: Copy[] }> {
  const { text, spec, directives } = snapshot.reading(path);
  const { start, end } = wordAround(text, offset);
  const find = (projection: Projection, length: number): { projection: Projection; copies: Copy[] } => {
    const copies = projection.copiesOf({ path, start, end: start + length });
    return { projection, copies: copies.map((copy) => ({ ...copy, offset: copy.offset + offset - start })) };
  };
  // `console.` is a syntax error, and a draft that has one lacks its wrappers. A head is seen in its stand-in anyway.
  const lacksName =
    start === end && text[offset - 1] === "." && !withDescendants(directives).some(({ head }) => touches(head, offset));
  const found = lacksName ? undefined : find(await Projection.of(snapshot, [path]), end - start);
  if (found && (found.copies.length > 0 || start < end)) return found;
  // Blank space around a template is in no draft. A letter at the cursor is, and it also makes `console.` whole.
  const marked = spec.source.text.slice(0, offset) + HASH_LETTER + spec.source.text.slice(offset);
  return find(await Projection.of(snapshot.with(path, marked), [path]), 1);
}

export async function codeCompletions(cursor: Caret): Promise<CompletionItem[]> {
  const { snapshot, path, offset } = cursor;
  const { projection, copies } = await copiesOfCursor(cursor);
  const { text } = snapshot.reading(path);
  const { start } = wordAround(text, offset);
  // An editor doesn't count the `#` of `this.#it` as part of the word that it replaces.
  const range = snapshot.rangeOf(path, { start: start - 1, end: offset });
  const followsHash = text[start - 1] === "#";
  // `members(x)` has two stand-ins, since it takes a type or a value.
  const asked = copies[0]?.isStandIn ? copies.filter(({ isStandIn }) => isStandIn) : copies.slice(0, 1);
  return asked
    .flatMap((copy) => projection.typeScript.suggestions(copy.path, copy.offset))
    .filter(({ name, kind }) => !name.includes(HASH_LETTER) && kind !== "warning")
    .map(({ name, kind, sortText }) => ({
      label: name,
      kind: KINDS[kind] ?? Kind.Variable,
      sortText,
      data: true,
      ...(followsHash && { textEdit: { range, newText: name } }),
    }));
}

/** The names that `with (..., NAME: VALUE)` can bind. */
export async function parameterCompletions(
  { snapshot, path }: Caret,
  { target }: TypedDirective,
): Promise<CompletionItem[]> {
  const units = target ? unitsOf(snapshot.reading(path).text, target) : [];
  if (units.length === 0) return [];
  const { start, end } = rangeAround(units);
  const projection = await Projection.of(snapshot, [path]);
  const copy = projection.copiesOf({ path, start, end }).find(({ isStandIn }) => isStandIn);
  const names = copy
    ? projection.typeScript.parameterNames({ path: copy.path, start: copy.offset, end: copy.offset + end - start })
    : [];
  return names.map((label) => ({ label, kind: Kind.Property, insertText: `${label}: ` }));
}

/** Adds the declaration and the doc of one of the compiler's items. */
export async function describeCompletion(cursor: Caret, item: CompletionItem): Promise<CompletionItem> {
  const { projection, copies } = await copiesOfCursor(cursor);
  const found = copies
    .map((copy) => projection.typeScript.describeSuggestion(copy.path, copy.offset, item.label))
    .find(Boolean);
  return found ? { ...item, detail: found.code, documentation: { kind: "markdown", value: found.doc } } : item;
}

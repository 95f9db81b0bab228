// The outline: directives, and in a spec file the TypeScript declarations around them.
import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import { isSpecFile, outputOf } from "../../base/paths.js";
import { structureOf } from "../../reflect/ts6/service/index.js";
import { withDescendants, type TypedDirective } from "../reading/reading.js";
import { encloses, type Range } from "../reading/units.js";
import type { Snapshot } from "../snapshot.js";
import { ownCodeOf } from "../types/projection.js";

const KINDS: Readonly<Record<string, SymbolKind>> = {
  class: SymbolKind.Class,
  interface: SymbolKind.Interface,
  type: SymbolKind.Interface,
  enum: SymbolKind.Enum,
  module: SymbolKind.Module,
  function: SymbolKind.Function,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  property: SymbolKind.Property,
  getter: SymbolKind.Property,
  setter: SymbolKind.Property,
  const: SymbolKind.Constant,
};
const DEFINITION_KINDS = { list: SymbolKind.Struct, macro: SymbolKind.Function, constant: SymbolKind.Constant };
const LONGEST_NAME = 80;

interface Entry extends Range {
  readonly name: string;
  readonly nameAt: Range;
  readonly kind: SymbolKind;
  readonly detail?: string;
}

function entryFor(text: string, { start, end, word, wordAt, head, definition }: TypedDirective): Entry {
  if (definition) {
    const kind = DEFINITION_KINDS[definition.kind as keyof typeof DEFINITION_KINDS];
    return { start, end, name: definition.name, nameAt: definition.at, kind, detail: `@${word}` };
  }
  const name = text.slice(head.start, head.end).replace(/\s+/g, " ").trim().slice(0, LONGEST_NAME);
  return {
    start,
    end,
    name,
    nameAt: wordAt,
    kind: word === "include" || word === "import" ? SymbolKind.File : SymbolKind.Operator,
  };
}

export function outline(snapshot: Snapshot, path: string): DocumentSymbol[] {
  const reading = snapshot.reading(path);
  const declarations = isSpecFile(path) ? structureOf(outputOf(path), ownCodeOf(reading)).declarations : [];
  const entries: Entry[] = [
    ...withDescendants(reading.directives).map((directive) => entryFor(reading.text, directive)),
    ...declarations.map((it) => ({
      ...it,
      kind: Object.hasOwn(KINDS, it.kind) ? KINDS[it.kind]! : SymbolKind.Variable,
    })),
  ];

  const top: DocumentSymbol[] = [];
  const open: { entry: Entry; children: DocumentSymbol[] }[] = [];
  // An editor refuses the whole outline over one symbol that has no name, or whose name is outside it.
  const sound = entries.filter((entry) => entry.name.trim() !== "" && encloses(entry, entry.nameAt));
  for (const entry of sound.sort((a, b) => a.start - b.start || b.end - a.end)) {
    while (open.length > 0 && !encloses(open.at(-1)!.entry, entry)) open.pop();
    const { name, kind, detail } = entry;
    const children: DocumentSymbol[] = [];
    (open.at(-1)?.children ?? top).push({
      name,
      kind,
      detail,
      range: snapshot.rangeOf(path, entry),
      selectionRange: snapshot.rangeOf(path, entry.nameAt),
      children,
    });
    open.push({ entry, children });
  }
  return top;
}

// Completion of the spec language's own words. Where TypeScript may stand, the compiler's suggestions join them.
import { CompletionItemKind, type CompletionItem } from "vscode-languageserver";
import { dirname, entryOf, isSpecFile, resolve } from "../../base/paths.js";
import { lineStart } from "../../base/source.js";
import { APPLY_MODIFIERS, FORWARD_MODIFIERS, MEMBER_KINDS } from "../../spec/heads/syntax.js";
import { definitionOf, visibleDefinition, stockMacro, visibleDefinitions, type Caret } from "../names.js";
import {
  withDescendants,
  type Definition,
  type TypedDirective,
  type TypedScope,
  type Zone,
} from "../reading/reading.js";
import { touches, wordAround } from "../reading/units.js";
import * as vocabulary from "../reading/vocabulary.js";
import { isOurs } from "../types/references.js";
import { codeCompletions, parameterCompletions } from "./code-completion.js";

type Items = CompletionItem[];

const { Constant, Field, File, Folder, Function, Keyword, Property, Struct, Value, Variable } = CompletionItemKind;
const KINDS = { constant: Constant, macro: Function, list: Struct, variable: Variable, parameter: Variable };

const BEFORE_TARGET = ["except", "of", "as", "where", "given", "to"];
const AFTER_TARGET = ["with", "returns"];

const markdown = (value: string | undefined): CompletionItem["documentation"] =>
  value ? { kind: "markdown", value } : undefined;

function keywords(glossary: Readonly<Record<string, string>>, words = Object.keys(glossary)): Items {
  return words.map((label) => ({ label, kind: Keyword, documentation: markdown(glossary[label]) }));
}

function itemFor({ name, kind, head, doc }: Definition): CompletionItem {
  return { label: name, kind: KINDS[kind], detail: head, documentation: markdown(doc), sortText: `0${name}` };
}

function builtins(names: readonly string[]): Items {
  return names.map((label) => {
    const { parameters, doc } = vocabulary.BUILTIN_DOCS.get(label)!;
    return { label, kind: Function, detail: `${label}(${parameters.join(", ")})`, documentation: markdown(doc) };
  });
}

function namesIn({ snapshot, path }: Caret, scope: TypedScope): Items {
  const constants = Object.entries(snapshot.environment(path)?.constants ?? {});
  return [
    ...visibleDefinitions(snapshot, path, scope).map(itemFor),
    ...constants.map(([label, value]) => ({ label, kind: Constant, detail: JSON.stringify(value) })),
    ...builtins([...vocabulary.BUILTIN_DOCS.keys()]),
  ];
}

/** The fields of the record that `owner` gives, as far as the text of its definition tells. */
function fieldsOf({ snapshot, path }: Caret, scope: TypedScope, owner: string): Items | undefined {
  const definition = visibleDefinition(snapshot, path, scope, owner);
  if (definition?.isImplicit || /\.\./.test(definition?.head ?? "") || (!definition && !owner.endsWith(")")))
    return undefined;
  const sequence = /\bin (\w+)$/.exec(definition?.head ?? "")?.[1];
  const named = sequence === undefined ? undefined : visibleDefinition(snapshot, path, scope, sequence);
  const text = `${definition?.head ?? owner} ${named?.head ?? ""}`;
  const { member, signature, parameter } = vocabulary.RECORD_FIELDS;
  const keys = [...text.matchAll(/[{,] ?(\w+) ?:/g)].map(([, key]) => key!);
  const known = [
    { fields: parameter, holds: /\b(?:params|parameters|tuple)\b|@args/.test(text) },
    { fields: keys, holds: text.includes("{") },
    { fields: signature, holds: /\bsignatures\b/.test(text) },
    { fields: member, holds: /\bmembers\b/.test(text) },
    { fields: [...member, ...signature, ...parameter], holds: definition?.kind === "parameter" },
  ];
  return known.find(({ holds }) => holds)?.fields.map((label) => ({ label, kind: Field }));
}

/** The parameters of the macro whose argument starts at the cursor, but for those that are given. */
function labelsAt({ snapshot, path, offset }: Caret): { labels: Items; areRequired: boolean } {
  const call = snapshot.reading(path).calls.findLast(({ inside }) => touches(inside, offset));
  const [first] = call?.items.find((item) => touches(item, offset))?.units ?? [];
  if (!call || (first && first.end < offset)) return { labels: [], areRequired: false };
  const given = call.items.flatMap(({ units }) =>
    units[1]?.text === ":" && units[0] !== first ? [units[0]!.text] : [],
  );
  const parameters = definitionOf(snapshot, path, call.callee)?.parameters ?? [];
  const labels = parameters
    .filter(({ name }) => !given.includes(name))
    .map((parameter) => ({ ...itemFor(parameter), kind: Property, insertText: `${parameter.name}: ` }));
  return { labels, areRequired: call.callee.role === "macro" };
}

function macros(cursor: Caret, scope: TypedScope): Items {
  const { snapshot, path } = cursor;
  const stock = (snapshot.environment(path)?.stockMacroNames() ?? []).flatMap(
    (name) => stockMacro(snapshot, path, name) ?? [],
  );
  return [...visibleDefinitions(snapshot, path, scope), ...stock].filter(({ kind }) => kind === "macro").map(itemFor);
}

function specsAndFolders({ snapshot, path, offset }: Caret, zone: Zone): Items {
  const typed = snapshot.reading(path).text.slice(zone.start, offset);
  const way = typed.slice(0, typed.lastIndexOf("/") + 1);
  const folder = resolve(dirname(path), way);
  const range = snapshot.rangeOf(path, { start: zone.start + way.length, end: offset });
  return [...snapshot.files.entries(folder)].flatMap(([name, { kind }]) => {
    const isWanted =
      kind === "folder" ? !/^(?:\.|node_modules$)/.test(name) : isSpecFile(name) && entryOf(folder, name) !== path;
    const newText = `${way ? "" : "./"}${name}`;
    return isWanted
      ? [{ label: name, kind: kind === "folder" ? Folder : File, filterText: newText, textEdit: { range, newText } }]
      : [];
  });
}

/** The modifiers and clauses that may come next in a head. `start` is that of the word being typed. */
function headWords({ word, clauses }: TypedDirective, start: number): Items {
  const begun = clauses.filter((clause) => clause.start <= start);
  const last = begun.at(-1);
  if (!last) return [];
  const before = last.units.filter((unit) => unit.start < start).map(({ text }) => text);
  const modifiers: readonly string[] = word === "apply" ? APPLY_MODIFIERS : FORWARD_MODIFIERS;
  const mayBeModifier = last.keyword === "" && before.every((text) => modifiers.includes(text));
  const unused = mayBeModifier
    ? keywords(
        vocabulary.MODIFIERS,
        modifiers.filter((text) => !before.includes(text)),
      )
    : [];
  if (before.length === 0 || mayBeModifier) return unused;

  const written = clauses
    .filter((clause) => clause.start < start || clause.start - clause.keyword.length > start)
    .map(({ keyword }) => keyword);
  const what = clauses[0]!.units.map(({ text }) => text);
  const isPastTarget = begun.some(({ keyword }) => keyword === "to");
  const applies = (keyword: string): boolean => {
    if (word === "apply") return keyword === "to";
    return !["except", "of", "as"].includes(keyword) || what.includes("*") || what.includes("{");
  };
  const next = (isPastTarget ? AFTER_TARGET : BEFORE_TARGET).filter(
    (keyword) => !written.includes(keyword) && applies(keyword),
  );
  return keywords(vocabulary.CLAUSES, next);
}

/** After `@` at the start of a line, or after `// @argsmith`. */
function directiveWords({ snapshot, path, offset }: Caret, zone: Zone | undefined): Items | undefined {
  const { text, spec } = snapshot.reading(path);
  const lineIn = (whole: string): string => whole.slice(lineStart(whole, offset), offset);
  const region = isSpecFile(path)
    ? undefined
    : /^\s*\/\/\s*@argsmith\s+(loose\s+)?@?\w*$/.exec(lineIn(spec.source.text));
  if (region?.[1]) return keywords(vocabulary.DIRECTIVES, ["overloads", "forward", "expand"]);
  if (region) return keywords({ ...vocabulary.DIRECTIVES, ...vocabulary.REGION_WORDS });
  const mayStandHere = zone ? zone.kind !== "quoted" : isSpecFile(path);
  return mayStandHere && /^\s*@\w*$/.test(lineIn(text)) ? keywords(vocabulary.DIRECTIVES) : undefined;
}

async function candidates(cursor: Caret): Promise<Items> {
  const { snapshot, path, offset } = cursor;
  const { zones, text, directives } = snapshot.reading(path);
  const zone = zones.findLast((zone) => touches(zone, offset));
  const words = directiveWords(cursor, zone);
  if (words) return words;
  if (!zone) return isOurs(cursor) ? codeCompletions(cursor) : [];

  const { scope } = zone;
  const directive = withDescendants(directives).findLast((it) => touches(it, offset))!;
  const { start } = wordAround(text, offset);
  const before = text.slice(lineStart(text, start), start);
  if (/(?:^|[^.#]|\.\.\.|##)#$/.test(before) || (zone.kind === "quoted" && before.endsWith(".#"))) {
    return [...namesIn(cursor, scope), ...keywords(vocabulary.PLACEHOLDER_WORDS)];
  }
  const isExpression = zone.kind === "expression" || zone.kind === "header";
  const [, hash, owner] = /(#?)(\w+|\w+\([^#]*\))\.$/.exec(before) ?? [];
  const fields = owner && (hash || isExpression) ? fieldsOf(cursor, scope, owner) : undefined;
  if (fields) return fields;

  switch (zone.kind) {
    case "code":
      return codeCompletions(cursor);
    case "list": {
      const lists = visibleDefinitions(snapshot, path, scope).filter(
        ({ kind }) => kind === "list" || kind === "parameter",
      );
      return [...lists.map(itemFor), ...builtins(vocabulary.LIST_CALLS), ...(await codeCompletions(cursor))];
    }
    case "quoted":
      if (/\bkind\s*[=!]=\s*["']$/.test(before)) return MEMBER_KINDS.map((label) => ({ label, kind: Value }));
      return codeCompletions(cursor);
    case "expression": {
      const { labels, areRequired } = labelsAt(cursor);
      return areRequired ? labels : [...labels, ...namesIn(cursor, scope)];
    }
    case "header":
      return [...namesIn(cursor, scope), ...keywords(vocabulary.HEADER_WORDS)];
    case "macro":
      return macros(cursor, scope);
    case "path":
      return specsAndFolders(cursor, zone);
    case "label":
      return parameterCompletions(cursor, directive);
    case "head":
      return headWords(directive, start);
  }
}

/** `trigger` is the key that made the editor ask. */
export async function completion(cursor: Caret, trigger: string | undefined): Promise<Items> {
  // The first of a name is the innermost.
  const byLabel = new Map<string, CompletionItem>();
  for (const item of await candidates(cursor)) if (!byLabel.has(item.label)) byLabel.set(item.label, item);
  // A quote or a slash may as well end a string or divide, and then no list should open.
  const fitsTrigger = ({ kind }: CompletionItem): boolean =>
    (trigger !== '"' && trigger !== "/") || kind === Value || kind === File || kind === Folder;
  return [...byLabel.values()].filter(fitsTrigger);
}

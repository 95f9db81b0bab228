// Type text travels far before it lands in a file: through answers, templates and includes. A name in it that needs an
// import therefore carries that need with it, as a tag: `Jobᐧ3_a__a__1a__1b_queue_1a_js_a_…ᐧ` is `Job` from "./queue.js".
// A tag is made of identifier characters, so the text parses like any other. Linking turns each one into an import.
import { editedText, type Edit } from "./edits.js";

export interface Reference {
  /** The name to use, unless the file has another meaning for it. */
  readonly name: string;
  /** The exported name, `default`, or `*` for the whole module. */
  readonly imported: string;
  /** The module, as the spec's own output would name it in an import, or else `GLOBAL` or `LOCAL`. */
  readonly from: string;
}

/** The name is one of the language's, such as `Promise`. */
export const GLOBAL = ":global";

/** The name is that of a type that can't be imported. The output declares a copy, which comes with the answer. */
export const LOCAL = ":local";

// What stands between the marks is one word that starts with a digit, so that no search for a name can match it.
const TAG = /ᐧ(\d\w+)ᐧ/g;

export const mayHoldTags = (text: string): boolean => text.includes("ᐧ");

/** FNV-1a. The mark is a letter of the Cree script, so a user's text may hold it, but not with this sum inside. */
function checksum(text: string): string {
  let sum = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193);
  return (sum >>> 0).toString(36);
}

export function refer({ name, imported, from }: Reference): string {
  // A name that was copied from a file that is still being generated has a tag already.
  const plain = untagged(name);
  const fields = [plain.length, imported === plain ? "" : imported, from].join("\n");
  const word = `${fields}\n${checksum(plain + fields)}`.replace(/[\W_]/g, (it) => `_${it.charCodeAt(0).toString(36)}_`);
  return `${plain}ᐧ${word}ᐧ`;
}

/** Linking makes it `Promise`, or `globalThis.Promise` in a file that has a `Promise` of its own. */
export const globalName = (name: string): string => refer({ name, imported: name, from: GLOBAL });

/** `identity` tells apart two types of one name. */
export const localTypeName = (name: string, identity: string): string =>
  refer({ name, imported: checksum(identity), from: LOCAL });

/** Reads the tag whose first mark is at `index`, or gives undefined where the text only looks like one. */
function readTag(text: string, index: number, word: string): Reference | undefined {
  const decoded = word.replace(/_(\w+?)_/g, (_, code: string) => String.fromCharCode(parseInt(code, 36)));
  const [length, imported, from = "", sum] = decoded.split("\n");
  const name = text.slice(index - Number(length), index);
  if (sum !== checksum(name + [length, imported, from].join("\n"))) return undefined;
  return { name, imported: imported || name, from };
}

/** One edit for each tagged name. Equal tags are passed to `replace` only once. */
export function tagEdits(text: string, replace: (reference: Reference) => string): Edit[] {
  if (!mayHoldTags(text)) return [];
  const known = new Map<string, { name: string; replacement: string }>();
  const edits: Edit[] = [];
  for (const { 0: tag, 1: word, index } of text.matchAll(TAG)) {
    const reference = known.has(tag) ? undefined : readTag(text, index, word!);
    if (reference) known.set(tag, { name: reference.name, replacement: replace(reference) });
    const found = known.get(tag);
    if (!found || !text.endsWith(found.name, index)) continue;
    edits.push({ start: index - found.name.length, end: index + tag.length, text: found.replacement });
  }
  return edits;
}

export const replaceReferences = (text: string, replace: (reference: Reference) => string): string =>
  mayHoldTags(text) ? editedText(text, tagEdits(text, replace)) : text;

/** The tagged names in a text, each once. */
export function referencesIn(text: string): Reference[] {
  const found: Reference[] = [];
  tagEdits(text, (reference) => (found.push(reference), ""));
  return found;
}

/** The text as a person would read it, for messages and comparisons. */
export const untagged = (text: string): string => replaceReferences(text, ({ name }) => name);

/** The length that counts towards the limit on output. It is quick, and takes a look-alike for a tag. */
export const lengthWithoutTags = (text: string): number => (mayHoldTags(text) ? text.replace(TAG, "") : text).length;

/** `import("./a.js").Name`, for a place that can't have an import declaration. */
export function inlineImport(reference: Reference): string {
  const { imported, from } = reference;
  if (from === GLOBAL) return `globalThis.${imported}`;
  if (from === LOCAL) return refer(reference);
  return `import(${JSON.stringify(from)})${imported === "*" ? "" : `.${imported}`}`;
}

// A type that needs an import carries that need inside its text, as a tagged name: `Optionsᐧ3ᐧ`. The tag is made of
// identifier characters, so the text can be joined, scanned and parsed like any other. When a file is put together,
// each tagged name becomes an import under a name that is free there.

export interface Reference {
  /** The name to use, unless the file has another meaning for it. */
  readonly name: string;
  /** The exported name, `default`, or `*` for the whole module. */
  readonly imported: string;
  /** The module, as the spec's own output would name it in an import. */
  readonly from: string;
}

const TAG = /ᐧ(\d+)ᐧ/g;
const references: Reference[] = [];
const numbers = new Map<string, number>();

export function refer({ name, imported, from }: Reference): string {
  // A name that was copied from a file still being generated has that file's tag.
  const reference = { name: untagged(name), imported, from };
  const key = JSON.stringify([reference.name, reference.imported, reference.from]);
  if (!numbers.has(key)) numbers.set(key, references.push(reference) - 1);
  return `${reference.name}ᐧ${numbers.get(key)}ᐧ`;
}

/** `replace` also learns where in the text the tagged name stands. */
export function replaceReferences(
  text: string,
  replace: (reference: Reference, start: number, end: number) => string,
): string {
  let [result, copied] = ["", 0];
  for (const { 0: tag, 1: number, index } of text.includes("ᐧ") ? text.matchAll(TAG) : []) {
    const reference = references[Number(number)];
    if (!reference || !text.endsWith(reference.name, index)) continue;
    const start = index - reference.name.length;
    result += text.slice(copied, start) + replace(reference, start, index + tag.length);
    copied = index + tag.length;
  }
  return result + text.slice(copied);
}

/** The text as a person would read it, for messages and comparisons. */
export const untagged = (text: string): string => replaceReferences(text, ({ name }) => name);

/** `import("./a.js").Name`, for a place that can't have an import declaration. */
export const inlineImport = ({ imported, from }: Pick<Reference, "imported" | "from">): string =>
  `import(${JSON.stringify(from)})${imported === "*" ? "" : `.${imported}`}`;

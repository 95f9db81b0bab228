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

const TAGGED = /[$\p{ID_Continue}]*?ᐧ(\d+)ᐧ/gu;
const references: Reference[] = [];
const numbers = new Map<string, number>();

export function refer(reference: Reference): string {
  const key = JSON.stringify([reference.name, reference.imported, reference.from]);
  if (!numbers.has(key)) numbers.set(key, references.push(reference) - 1);
  return `${reference.name}ᐧ${numbers.get(key)}ᐧ`;
}

export function replaceReferences(text: string, replace: (reference: Reference) => string): string {
  if (!text.includes("ᐧ")) return text;
  return text.replace(TAGGED, (whole, number: string) => {
    const reference = references[Number(number)];
    const tagged = reference && `${reference.name}ᐧ${number}ᐧ`;
    return tagged && whole.endsWith(tagged) ? whole.slice(0, -tagged.length) + replace(reference) : whole;
  });
}

/** The text as a person would read it, for messages and comparisons. */
export const untagged = (text: string): string => replaceReferences(text, ({ name }) => name);

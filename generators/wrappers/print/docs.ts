// Keeps a copied doc comment true to the wrapper's parameters.

/** `@param {Type} [name.part]`, up to the end of the name. */
const PARAMETER_TAG =
  /^(@(?:param|arg|argument|typeParam|template)\s+(?:\{.*?\}\s*)?\[?(?:\.\.\.)?)([$\p{ID_Continue}]+)/u;

/** Drops the `@param` tags of the names in `gone`, with the lines that continue them, and renames others. */
export function adjustDoc(
  doc: string,
  gone: readonly string[],
  renamed: ReadonlyMap<string, string> = new Map(),
): string {
  if (doc === "" || (gone.length === 0 && renamed.size === 0)) return doc;
  const inside = doc.slice("/**".length, -"*/".length);
  const isOneLine = !inside.includes("\n");
  const ending = /\s*$/.exec(inside)![0];
  const blocks = inside.trimEnd().split(isOneLine ? /(?= @\w)/ : /(?=\n[ \t]*\*?[ \t]*@\w)/);
  const kept = blocks.flatMap((block) => {
    const margin = /^[\s*]*/.exec(block)![0];
    const [whole = "", tag = "", name = ""] = PARAMETER_TAG.exec(block.slice(margin.length)) ?? [];
    if (gone.includes(name)) return [];
    return renamed.has(name) ? margin + tag + renamed.get(name)! + block.slice(margin.length + whole.length) : block;
  });
  const text = kept.join("").replace(/(?:\n[ \t]*\*?[ \t]*)+$/, "");
  return /^[\s*]*$/.test(text) ? "" : `/**${text}${ending}*/`;
}

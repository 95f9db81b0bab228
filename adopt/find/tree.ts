// A signature or a comment as words, lists and brackets. `f(a, b)` is the word `f` beside a group that holds a list.
// Inference needs no more structure than this, and so treats code and prose alike.
import { rowsWhere } from "../lists.js";

/** `text` is the node on one line in a fixed spacing, so two nodes are equal where their texts are. */
export type Tree =
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "list"; readonly text: string; readonly separator: string; readonly items: readonly Tree[] }
  | {
      readonly kind: "group";
      readonly text: string;
      readonly open: string;
      readonly close: string;
      readonly body: Tree;
    };

/** A node, or a separator such as `", "` between two nodes. */
export type Element = Tree | string;

export const word = (text: string): Tree => ({ kind: "word", text });

export function list(separator: string, items: readonly Tree[]): Tree {
  if (items.length <= 1) return items[0] ?? word("");
  return { kind: "list", text: items.map(({ text }) => text).join(separator), separator, items };
}

/** `<>` with nothing inside gives no text, just as `f<#(T#i)>()` gives `f()` for 0. */
export const enclose = (open: string, body: string, close: string): string =>
  open === "<" && body === "" ? "" : open + body + close;

export function group(open: string, body: Tree, close: string): Tree {
  return { kind: "group", text: enclose(open, body.text, close), open, close, body };
}

/** Reads any tree as a list: `A` is a union of one item, and the empty word has no items. */
export function asList(tree: Tree, separator: string): readonly Tree[] {
  if (tree.kind === "list" && tree.separator === separator) return tree.items;
  return tree.kind === "word" && tree.text === "" ? [] : [tree];
}

/** Nests elements by their separators, of which the first binds loosest. Neighbours are joined by "". */
export function nest(elements: readonly Element[], separators: readonly string[]): Tree {
  const separator = separators.find((candidate) => elements.includes(candidate));
  if (separator === undefined) return list("", elements as Tree[]);
  const items = rowsWhere(elements, (element) => element !== separator).map((part) => nest(part, separators));
  return list(separator, items);
}

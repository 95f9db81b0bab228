import type { Comment } from "@babel/types";
import { parseTypeScript } from "./parse.js";

const LAYOUT = new Set(["start", "end", "loc", "range", "extra", "errors", "comments"]);

type Tree = Record<string, unknown> & { type?: string };

const words = (text: string): string => text.replace(/\s+/g, " ").trim();
const commentText = ({ value }: Comment): string => words(value.replace(/^[ \t]*\*/gm, ""));

function isBlank({ type, value }: Tree): boolean {
  return type === "EmptyStatement" || (type === "JSXText" && words(value as string) === "");
}

/** A replacer for `JSON.stringify` that leaves out all that a formatter may change. */
function withoutLayout(this: Tree, key: string, value: unknown): unknown {
  if (LAYOUT.has(key)) return undefined;
  if (Array.isArray(value)) return value.filter((item) => !item || !isBlank(item as Tree));
  if (typeof value !== "object" || value === null) return this.type === "JSXText" ? words(String(value)) : value;
  const node = value as Tree;
  const types = node.types as Tree[] | undefined;
  if (node.type === "TSParenthesizedType") return withoutLayout.call(this, key, node.typeAnnotation);
  // A leading `|` gives a union of one.
  if (types?.length === 1) return withoutLayout.call(this, key, types[0]);
  if (key === "key" && !this.computed && node.type !== "PrivateName") return String(node.name ?? node.value);
  // The order in which Babel sets a node's fields depends on the punctuation.
  return Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function shapeOf(text: string, path: string): string | undefined {
  const parsed = parseTypeScript(text, path);
  if (parsed.kind !== "tree") return undefined;
  return JSON.stringify([parsed.tree.program, parsed.tree.comments?.map(commentText)], withoutLayout);
}

/** Whether two texts differ only in layout, quotes or optional punctuation. */
export function isSameCode(a: string, b: string, path: string): boolean {
  const shape = shapeOf(a, path);
  return shape !== undefined && shape === shapeOf(b, path);
}

// Whether two pieces of code say the same, whatever a formatter or a person has done to their layout.
import type { Comment, File, JSXElement, Node } from "@babel/types";
import { eachChild, parseTypeScript } from "./parse.js";

const LAYOUT = new Set(["start", "end", "loc", "range", "extra", "errors", "comments"]);

/** JSX drops the blank space around a line break, but joins two lines of text with a space. */
function renderedText(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  const trimmed = lines.map((line, index) => {
    const started = index > 0 ? line.replace(/^[ \t]+/, "") : line;
    return index < lines.length - 1 ? started.replace(/(?<![ \t])[ \t]+$/, "") : started;
  });
  return trimmed.filter(Boolean).join(" ");
}

/** The children as they are rendered. A formatter swaps a space for `{" "}`, and several spaces for one. */
function renderedChildren(children: JSXElement["children"]): (Node | string)[] {
  const rendered: (Node | string)[] = [""];
  for (const child of children) {
    const literal = child.type === "JSXExpressionContainer" ? child.expression : undefined;
    const isSpace = literal?.type === "StringLiteral" && literal.value === " ";
    if (child.type !== "JSXText" && !isSpace) rendered.push(child, "");
    else rendered.push((rendered.pop() as string) + (child.type === "JSXText" ? renderedText(child.value) : " "));
  }
  return rendered.map((child) => (typeof child === "string" ? child.replace(/ +/g, " ") : child));
}

/** `(A)` is `A`, and so is the union of one that `| A` gives. */
function unwrapped(node: Node): Node {
  if (node.type === "TSParenthesizedType") return unwrapped(node.typeAnnotation);
  return "types" in node && node.types.length === 1 ? unwrapped(node.types[0]!) : node;
}

/** The operands of `a && (b && c)` or `(A | B) | C`, whose brackets a formatter may drop. */
function operandsOf(outer: Node, wrapped: Node = outer): Node[] {
  const node = unwrapped(wrapped);
  if (node.type === "LogicalExpression" && outer.type === node.type && outer.operator === node.operator)
    return [...operandsOf(outer, node.left), ...operandsOf(outer, node.right)];
  return "types" in node && node.type === outer.type ? node.types.flatMap((type) => operandsOf(outer, type)) : [node];
}

const isKept = (item: unknown): boolean => (item as Node | null)?.type !== "EmptyStatement";

/** A replacer for `JSON.stringify` that leaves out all that a formatter may change. */
function withoutLayout(this: { computed?: boolean }, key: string, value: unknown): unknown {
  if (LAYOUT.has(key)) return undefined;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return key === "children" ? renderedChildren(value) : value.filter(isKept);
  const node = unwrapped(value as Node);
  if (node.type === "LogicalExpression") return [node.operator, ...operandsOf(node)];
  if ("types" in node) return [node.type, ...operandsOf(node)];
  if (node.type === "RegExpLiteral") return [node.pattern, [...node.flags].sort()];
  if (key === "key" && !this.computed && node.type === "Identifier") return node.name;
  if (key === "key" && !this.computed && node.type === "StringLiteral") return node.value;
  // The order in which Babel sets a node's fields depends on the punctuation.
  return Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A text that two nodes share exactly if they differ only in layout, quotes, optional punctuation and comments. */
export const codeOf = (node: Node): string => JSON.stringify(node, withoutLayout);

/** Where each statement, member, parameter and argument starts, in rising order. */
function itemStarts(tree: File): number[] {
  const starts: number[] = [];
  const visit = (node: Node): void =>
    eachChild(node, (child, key) => {
      const isItem = Array.isArray(node[key as keyof Node]) && key !== "children" && key !== "types";
      if (isItem && isKept(child)) starts.push(child.start!);
      visit(child);
    });
  visit(tree.program);
  return starts.sort((a, b) => a - b);
}

const wordsOf = ({ value }: Comment): string =>
  value
    .replace(/^[ \t]*\*/gm, "")
    .replace(/\s+/g, " ")
    .trim();

/** Each comment's words, and what it stands by: `@deprecated` on another member is another program. */
function commentsOf(tree: File, text: string): unknown[] {
  const starts = tree.comments?.length ? itemStarts(tree) : [];
  let itemsBefore = 0;
  return (tree.comments ?? []).map((comment) => {
    while (starts[itemsBefore]! < comment.start!) itemsBefore++;
    // In `a(); // Why.` the comment is about `a`, and not about the next line.
    const { column } = comment.loc!.start;
    const isAfterItem =
      comment.type === "CommentLine" && /[^\s{([<]\s*$/.test(text.substr(comment.start! - column, column));
    return [
      wordsOf(comment),
      comment.type === "CommentBlock" && comment.value.startsWith("*"),
      itemsBefore,
      isAfterItem,
    ];
  });
}

function contentOf(text: string, path: string): string | undefined {
  const parsed = parseTypeScript(text, path);
  if (parsed.kind !== "tree") return undefined;
  return codeOf(parsed.tree.program) + JSON.stringify(commentsOf(parsed.tree, text));
}

/** Whether two files have the same code, and the same comments in the same places. */
export function isSameCode(a: string, b: string, path: string): boolean {
  const content = contentOf(a, path);
  return content !== undefined && content === contentOf(b, path);
}

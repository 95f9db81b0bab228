// Cuts lines of a file into their declarations, each with its comments, so that they can be kept or replaced one by one.
import type { Comment, File, Node } from "@babel/types";
import { eachChild } from "../../typescript/parse.js";
import { commentEnd } from "../../typescript/tokens.js";
import type { Layout, Lines } from "./layout.js";

/** Some lines of one version of a file. */
export interface Excerpt {
  readonly text: string;
  readonly tree: File;
  readonly lines: Lines;
}

export const excerptOf = ({ input, tree }: Layout, lines: Lines): Excerpt => ({ text: input.source.text, tree, lines });

/** A statement, a member or a `case`. Its four texts, joined, are its lines. */
export interface Declaration {
  readonly node: Node;
  /** The blank lines before its comments. */
  readonly gap: string;
  /** Its comments, and the indent of its code. */
  readonly above: string;
  /** With the comma of an object's or an enum's member. */
  readonly code: string;
  /** The rest of its last line, with the line end. Empty if the next declaration starts on that line. */
  readonly after: string;
}

export interface Declarations {
  readonly list: readonly Declaration[];
  /** The lines below the last one. */
  readonly rest: string;
}

/** The outermost nodes that start in the lines. */
export function nodesIn(parent: Node, lines: Lines, found: Node[] = []): Node[] {
  eachChild(parent, (child) => {
    if (child.end! <= lines.start || child.start! >= lines.end || child.type === "EmptyStatement") return;
    if (child.start! >= lines.start) found.push(child);
    else nodesIn(child, lines, found);
  });
  return found.sort((a, b) => a.start! - b.start!);
}

export const commentsIn = ({ tree }: Layout, { start, end }: Lines): Comment[] =>
  (tree.comments ?? []).filter((comment) => start <= comment.start! && comment.start! < end);

/** Past the line end after `from`, where only comments and punctuation stand before it. Else `from`. */
function pastRestOfLine(text: string, from: number): number {
  let at = from;
  while (text[at] !== "\n") {
    const next = /[ \t,;]/.test(text[at] ?? "") ? at + 1 : commentEnd(text, at);
    if (next === undefined) return from;
    at = next;
  }
  return at + 1;
}

export function declarationsIn({ text, tree, lines }: Excerpt): Declarations {
  let start = lines.start;
  const list = nodesIn(tree.program, lines).map((node): Declaration => {
    const before = text.slice(start, node.start!);
    const gap = before.slice(0, before.lastIndexOf("\n", before.length - before.trimStart().length) + 1);
    // A `case` may go on below its region.
    const end = Math.min(node.end! + Number(text[node.end!] === ","), lines.end);
    start = end < lines.end ? pastRestOfLine(text, end) : end;
    const [code, after] = [text.slice(node.start!, end), text.slice(end, start)];
    return { node, gap, above: before.slice(gap.length), code, after };
  });
  return { list, rest: text.slice(start, lines.end) };
}

// Finds the overloads in a file, with the comments that belong to each.
import type { Comment, File, Node } from "@babel/types";
import type { Layout } from "../../spec/regions/layout.js";
import { lineEnd, lineStart, marginAt, startsLine } from "../../base/source.js";
import { eachChild } from "../../typescript/parse.js";
import { signatureTree } from "./signature-tree.js";
import type { Tree } from "./tree.js";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** One overload. Its range covers the signature with its `export` and its semicolon, and no comment around it. */
export interface Rung extends Range {
  readonly node: Node;
  readonly name: string;
  /** Without its last semicolon. */
  readonly signature: Tree;
  readonly typeParameters: readonly string[];
  readonly above: readonly RungComment[];
  readonly inside: readonly RungComment[];
  /** The comments after it on its last line. */
  readonly after: readonly RungComment[];
  /** Whether it and its comments have their lines to themselves, as a region needs. */
  readonly ownsLines: boolean;
  readonly inRegion: boolean;
}

export interface RungComment extends Range {
  /** As it would stand at the left margin. */
  readonly text: string;
}

export const isDoc = ({ text }: RungComment): boolean => text.startsWith("/**");

interface SignatureNode {
  readonly type: string;
  readonly id?: Node | null;
  readonly key?: Node;
  readonly kind?: string;
  readonly static?: boolean;
  readonly typeParameters?: { readonly params: readonly { readonly name: string }[] } | null;
}

const UNNAMED: Readonly<Record<string, string>> = {
  TSDeclareFunction: "default",
  TSCallSignatureDeclaration: "()",
  TSConstructSignatureDeclaration: "new ()",
};
const CONTAINERS = new Set([
  "Program",
  "BlockStatement",
  "TSModuleBlock",
  "ClassBody",
  "TSInterfaceBody",
  "TSTypeLiteral",
]);

function signatureIn(node: Node): SignatureNode | undefined {
  const isExport = node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration";
  const inner = (isExport ? node.declaration : node) as SignatureNode | null;
  if (!inner || inner.kind === "get" || inner.kind === "set") return undefined;
  return inner.type in UNNAMED || inner.type === "TSDeclareMethod" || inner.type === "TSMethodSignature"
    ? inner
    : undefined;
}

function nameOf(text: string, { id, key, type }: SignatureNode): string {
  const name = id ?? key;
  return name ? text.slice(name.start!, name.end!) : UNNAMED[type]!;
}

/** Members may end in a comma, a semicolon or a line end. Here they all end in a semicolon. */
function signatureText(text: string, node: Node): string {
  const ends: number[] = [];
  const visit = (child: Node): void => {
    if (child.type === "TSTypeLiteral") ends.push(...child.members.map(({ end }) => end!));
    eachChild(child, visit);
  };
  if (text.slice(node.start!, node.end!).includes("{")) visit(node);
  const cuts = [node.start!, ...ends.sort((a, b) => a - b), node.end!];
  const parts = cuts.slice(1).map((end, index) => text.slice(cuts[index], end).replace(/[,;]$/, ""));
  return parts.join(";");
}

/** The index of the first comment that starts at or after `offset`. */
function firstFrom(comments: readonly Comment[], offset: number): number {
  let [low, high] = [0, comments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (comments[middle]!.start! < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function commentsIn(text: string, file: File, start: number, end: number): RungComment[] {
  const comments = file.comments ?? [];
  return comments.slice(firstFrom(comments, start), firstFrom(comments, end)).map((comment) => {
    const [start, end] = [comment.start!, comment.end!];
    const margin = marginAt(text, start);
    const lines = text.slice(start, end).split("\n");
    const unindented = lines.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
    return { start, end, text: unindented.map((line) => line.trimEnd().replace(/^\s*\*/, " *")).join("\n") };
  });
}

/** Of the comments between two members, those that go with the second. A directive or a marker ends the search upwards. */
function commentsAbove(
  { sheet, directives, regions }: Layout,
  between: readonly RungComment[],
  start: number,
): RungComment[] {
  const { text } = sheet.source;
  const isOwn = (comment: RungComment): boolean =>
    directives.some((lines) => holds(lines, comment)) ||
    regions.some((region) => holds(region, comment) && !holds(region.content, comment));
  const rest = between.slice(between.findLastIndex(isOwn) + 1);
  const first = rest.findIndex(
    (comment) => startsLine(text, comment.start) || comment.end > lineStart(text, start) || isDoc(comment),
  );
  return first < 0 ? [] : rest.slice(first);
}

export const holds = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Splits the run at each rung that fails the test, and drops those rungs. A row may be empty. */
export function rowsWhere(run: readonly Rung[], passes: (rung: Rung) => boolean): Rung[][] {
  const rows: Rung[][] = [[]];
  for (const rung of run) {
    if (passes(rung)) rows.at(-1)!.push(rung);
    else rows.push([]);
  }
  return rows;
}

/** Each run of neighbouring overloads of one name that `wanted` accepts, in the order of the file. */
export function findRuns(layout: Layout, wanted: (signatures: readonly Range[]) => boolean): Rung[][] {
  const [{ text }, file] = [layout.sheet.source, layout.tree];
  const runs: Rung[][] = [];

  const rungAt = (container: Node, members: readonly Node[], index: number): Rung => {
    const node = members[index]!;
    const [start, end] = [node.start!, node.end!];
    const signature = signatureIn(node)!;
    const from = members[index - 1]?.end ?? (container.type === "Program" ? 0 : container.start!);
    const above = commentsAbove(layout, commentsIn(text, file, from, start), start);
    const after = commentsIn(
      text,
      file,
      end,
      Math.min(lineEnd(text, end), members[index + 1]?.start ?? container.end!),
    );
    const last = after.at(-1)?.end ?? end;
    return {
      node,
      start,
      end,
      name: nameOf(text, signature),
      signature: signatureTree(signatureText(text, node)),
      typeParameters: signature.typeParameters?.params.map(({ name }) => name) ?? [],
      above,
      inside: commentsIn(text, file, start, end),
      after,
      ownsLines: startsLine(text, above[0]?.start ?? start) && text.slice(last, lineEnd(text, last)).trim() === "",
      inRegion: layout.regions.some((region) => holds(region, { start, end })),
    };
  };

  const visit = (node: Node): void => {
    if (CONTAINERS.has(node.type)) {
      const members = (node.type === "TSTypeLiteral" ? node.members : (node as { body: Node[] }).body) as Node[];
      const keys = members.map(signatureIn).map((it) => it && `${it.type} ${it.static} ${nameOf(text, it)}`);
      for (let start = 0, end = 1; start < members.length; start = end++) {
        while (keys[start] !== undefined && keys[end] === keys[start]) end++;
        if (keys[start] === undefined || !wanted(members.slice(start, end) as Range[])) continue;
        runs.push(Array.from({ length: end - start }, (_, offset) => rungAt(node, members, start + offset)));
      }
    }
    if (!text.slice(node.start!, node.end!).includes("{")) return;
    // Overloads inside a signature's own types belong to that signature.
    eachChild(node, (child) => void (signatureIn(child) ?? visit(child)));
  };
  visit(file.program);
  return runs.sort((a, b) => a[0]!.start - b[0]!.start);
}

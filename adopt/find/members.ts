// The statements of a file or a block and the members of a class or a type, each with the comments that belong to it.
import type { File, Node } from "@babel/types";
import { lineEnd, lineStart, marginAt, startsLine } from "../../base/source.js";
import type { Layout } from "../../spec/regions/layout.js";
import { eachChild } from "../../typescript/parse.js";
import { firstIndexWhere } from "../../base/sorted.js";

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface MemberComment extends Range {
  /** As it would stand at the left margin. */
  readonly text: string;
}

export interface MemberList {
  readonly container: Node;
  readonly members: readonly Node[];
}

/** Its range covers the code with its `export` and its semicolon, and no comment around it. */
export interface PlacedMember extends Range {
  readonly node: Node;
  readonly above: readonly MemberComment[];
  /** The comments after it on its last line. */
  readonly after: readonly MemberComment[];
  /** Whether it and its comments have their lines to themselves, as a region needs. */
  readonly ownsLines: boolean;
  readonly inRegion: boolean;
}

export const OVERLOADS: ReadonlySet<string> = new Set([
  "TSDeclareFunction",
  "TSDeclareMethod",
  "TSMethodSignature",
  "TSCallSignatureDeclaration",
  "TSConstructSignatureDeclaration",
]);

/** What an `export` statement declares, or else the member itself. */
export function withoutExport(member: Node): Node | undefined {
  const isExport = member.type === "ExportNamedDeclaration" || member.type === "ExportDefaultDeclaration";
  return isExport ? (member.declaration ?? undefined) : member;
}

export const encloses = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const isDoc = ({ text }: MemberComment): boolean => text.startsWith("/**");

export const joinComments = (comments: readonly MemberComment[], between: string): string =>
  comments.map(({ text }) => text).join(between);

function membersOf(node: Node): readonly Node[] | undefined {
  switch (node.type) {
    case "Program":
    case "BlockStatement":
    case "TSModuleBlock":
    case "ClassBody":
    case "TSInterfaceBody":
      return node.body;
    case "TSTypeLiteral":
      return node.members;
    case "ObjectExpression":
      return node.properties;
    default:
      return undefined;
  }
}

/** Visits the lists at any depth, but none in an overload: a type literal there is a part of that rung. */
export function eachMemberList({ program }: File, visit: (list: MemberList) => void): void {
  // A loop, since a chain of ten thousand `+` parses, and would overflow the stack of a recursion.
  const open: Node[] = [program];
  for (let container; (container = open.pop());) {
    const members = membersOf(container);
    if (members) visit({ container, members });
    if (!OVERLOADS.has(container.type)) eachChild(container, (child) => open.push(child));
  }
}

/** Of ranges in order that don't overlap, the one that holds `inner`. */
function rangeAround<Outer extends Range>(ranges: readonly Outer[], inner: Range): Outer | undefined {
  const outer = ranges[firstIndexWhere(ranges, ({ start }) => start > inner.start) - 1];
  return outer && encloses(outer, inner) ? outer : undefined;
}

function commentsIn({ input, tree }: Layout, from: number, to: number): MemberComment[] {
  const [{ text }, comments] = [input.source, tree.comments ?? []];
  const [first, past] = [from, to].map((offset) => firstIndexWhere(comments, ({ start }) => start! >= offset));
  return comments.slice(first, past).map((comment) => {
    const [start, end] = [comment.start!, comment.end!];
    const margin = marginAt(text, start);
    const lines = text.slice(start, end).split("\n");
    const unindented = lines.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
    return { start, end, text: unindented.map((line) => line.trimEnd().replace(/^\s*\*/, " *")).join("\n") };
  });
}

/** Of the comments between two members, those that go with the second. A directive or a marker ends them. */
function commentsAbove(layout: Layout, from: number, start: number): MemberComment[] {
  const { text } = layout.input.source;
  const isArgsmiths = (comment: MemberComment): boolean => {
    const region = rangeAround(layout.regions, comment);
    return region ? !encloses(region.content, comment) : rangeAround(layout.directives, comment) !== undefined;
  };
  const between = commentsIn(layout, from, start);
  const rest = between.slice(between.findLastIndex(isArgsmiths) + 1);
  const first = rest.findIndex(
    (comment) => startsLine(text, comment.start) || comment.end > lineStart(text, start) || isDoc(comment),
  );
  return first < 0 ? [] : rest.slice(first);
}

export function placeMember(layout: Layout, { container, members }: MemberList, index: number): PlacedMember {
  const { text } = layout.input.source;
  const node = members[index]!;
  const start = node.start!;
  // In an object literal, the comma after a method is no part of its node.
  const end = node.end! + Number(text[node.end!] === ",");
  const from = members[index - 1]?.end ?? (container.type === "Program" ? 0 : container.start!);
  const above = commentsAbove(layout, from, start);
  const after = commentsIn(layout, end, Math.min(lineEnd(text, end), members[index + 1]?.start ?? container.end!));
  const last = after.at(-1)?.end ?? end;
  return {
    node,
    start,
    end,
    above,
    after,
    ownsLines: startsLine(text, above[0]?.start ?? start) && text.slice(last, lineEnd(text, last)).trim() === "",
    inRegion: rangeAround(layout.regions, { start, end }) !== undefined,
  };
}

/**
 * The member without the comments that only head what follows, such as `// With a seed` or a licence. A doc comment
 * that touches it stays, and so does a comment that speaks to a tool about the next line.
 */
export function withoutHeading<Member extends PlacedMember>(text: string, member: Member): Member {
  const first = member.above.findIndex((comment) => {
    const touches = !/\n\s*\n/.test(text.slice(comment.end, member.start));
    return (
      (isDoc(comment) && touches) || /@ts-(?:ignore|expect-error)|-ignore\b|-next-line\b|__NO_SIDE/.test(comment.text)
    );
  });
  const above = first < 0 ? [] : member.above.slice(first);
  return startsLine(text, above[0]?.start ?? member.start) ? { ...member, above } : member;
}

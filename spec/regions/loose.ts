// A loose region has argsmith's code with the user's comments and layout, so it is updated declaration by declaration.
import type { Node } from "@babel/types";
import type { Edit } from "../../base/edits.js";
import { lineStart, pastLine, startsLine } from "../../base/source.js";
import { isNode } from "../../typescript/parse.js";
import { declarationsIn, type Declaration, type Excerpt } from "./declarations.js";
import { pairUp, withoutExport } from "./pairing.js";

const HAS_MEMBERS = /^(?:TSInterfaceBody|ClassBody|TSModuleBlock|TSTypeLiteral|ObjectExpression|TSEnumDeclaration)$/;
/** The fields that lead from a declaration to its members, as in `export const a = { … } as const` or `a: { … }`. */
const WAY_TO_MEMBERS = ["declaration", "declarations", "body", "init", "expression", "typeAnnotation", "value"];

function bodyOf(node: Node): Node | undefined {
  if (HAS_MEMBERS.test(node.type)) return node;
  const inner = WAY_TO_MEMBERS.flatMap((key): unknown => node[key as keyof Node]).find(isNode);
  return inner && node.type !== "BlockStatement" ? bodyOf(inner) : undefined;
}

/** The lines between the braces of an interface, a class, an enum or an object, if the braces have their own lines. */
function membersOf({ text, tree }: Excerpt, node: Node): Excerpt | undefined {
  const body = bodyOf(node);
  if (!body) return undefined;
  const open = text.indexOf("{", body.start!);
  const lines = { start: pastLine(text, open), end: lineStart(text, body.end! - 1) };
  const opensLine = /^\{\s*(?:\/\/.*\n)?$/.test(text.slice(open, lines.start));
  return opensLine && startsLine(text, body.end! - 1) ? { text, tree, lines } : undefined;
}

/** The new code of a changed declaration. Its members are declarations too, and keep their comments. */
function rewritten(old: Excerpt, before: Declaration, fresh: Excerpt, now: Declaration): string {
  const [oldMembers, members] = [membersOf(old, before.node), membersOf(fresh, now.node)];
  if (!oldMembers || !members) return now.code;
  const [start, end] = [members.lines.start - now.node.start!, members.lines.end - now.node.start!];
  return now.code.slice(0, start) + mergeLoose(oldMembers, members) + now.code.slice(end);
}

/** What the user's code lacks at its end, now that `next` follows it: `{ a: 1 }` has no comma, and `x = 1` may lack its `;`. */
function separatorAfter({ node, code, after }: Declaration, next: Declaration | undefined): string {
  if (!next || /[,;]$/.test(code) || /^\s*[,;]/.test(after)) return "";
  if (/^(?:Object|Spread|TSEnumMember)/.test(node.type)) return ",";
  const endsInValue = /^(?:Class\w*Property|ExpressionStatement|VariableDeclaration)$/.test(withoutExport(node).type);
  return endsInValue && /^[[(`*<+\-/]/.test(next.code) ? ";" : "";
}

/** The old lines, with the code of the fresh ones. */
export function mergeLoose(old: Excerpt, fresh: Excerpt): string {
  const before = declarationsIn(old);
  const now = declarationsIn(fresh);
  const pairs = pairUp(before.list, now.list);
  const isInPlace = (one: Declaration, index: number): boolean =>
    pairs.get(one)?.isUnchanged === true && pairs.get(one)!.declaration === before.list[index];
  const textOf = ({ text, lines }: Excerpt): string => text.slice(lines.start, lines.end);
  if (textOf(old).trim() === "") return textOf(fresh);
  if (before.list.length === now.list.length && now.list.every(isInPlace)) return textOf(old);

  // Where the user spaces all declarations alike, a new one follows suit.
  const gaps = new Set(before.list.slice(1).map(({ gap }) => gap));
  const usualGap = gaps.size === 1 ? [...gaps][0] : undefined;
  const sharesLine = ({ node, above }: Declaration): boolean => !startsLine(old.text, node.start! - above.length);

  const merged = now.list.map((one, index) => {
    const pair = pairs.get(one);
    const freshGap = index === 0 ? (before.list[0]?.gap ?? "") : (usualGap ?? one.gap);
    if (!pair) return freshGap + one.above + one.code + one.after;
    const kept = pair.declaration;
    const gap = index === 0 || kept === before.list[0] ? freshGap : kept.gap;
    const above = sharesLine(kept) ? /[ \t]*$/.exec(one.above)![0] + kept.above.trimStart() : kept.above;
    const code = pair.isUnchanged ? kept.code : rewritten(old, kept, fresh, one);
    const after = pair.isUnchanged ? kept.after : kept.after.replace(/^[ \t]*[,;]/, "");
    const separator = separatorAfter({ ...kept, code, after }, now.list[index + 1]);
    return gap + above + code + separator + (after || (code.endsWith("\n") ? "" : "\n"));
  });
  return merged.join("") + before.rest;
}

/** Edits that put the comments of the `old` region above the declarations of a draft. */
export function commentEdits(old: Excerpt, draft: Excerpt): Edit[] {
  const pairs = pairUp(declarationsIn(old).list, declarationsIn(draft).list);
  return [...pairs].flatMap(([{ node, above }, { declaration }]) => {
    if (above.trim() === declaration.above.trim()) return [];
    const start = node.start! - above.length;
    return { start, end: node.start!, text: `${startsLine(draft.text, start) ? "" : "\n"}${declaration.above}` };
  });
}

// Breaks a template into lines the way a formatter would break the signature: outer brackets first.
import { flatten, type Box, type TextFragment } from "./fragments.js";

export const INDENT = "  ";

/** A signature breaks at its parameters, unless what precedes them is too long. Else the widest box breaks. */
function boxToBreak(fragments: readonly TextFragment[], room: number, isSignature: boolean): Box | undefined {
  const at = isSignature ? fragments.findIndex((fragment) => isBox(fragment) && fragment.open === "(") : -1;
  const head = fragments.slice(0, Math.max(at, 0));
  if (at >= 0 && (flatten(head).length < room || !head.some(isBox))) return fragments[at] as Box;
  return (at >= 0 ? head : fragments).filter(isBox).sort((a, b) => flatten([b]).length - flatten([a]).length)[0];
}

const isBox = (fragment: TextFragment): fragment is Box => typeof fragment !== "string" && fragment.kind === "box";

/** Cuts at the line ends that comments bring. */
function rowsOf(fragments: readonly TextFragment[]): TextFragment[][] {
  const rows: TextFragment[][] = [[]];
  for (const fragment of fragments) {
    const [first, ...rest] = typeof fragment === "string" ? fragment.split("\n") : [fragment];
    rows.at(-1)!.push(first!);
    rows.push(...rest.map((line) => [line]));
  }
  return rows;
}

export function layOut(
  fragments: readonly TextFragment[],
  width: number,
  depth: number,
  isSignature = false,
): string[] {
  const rows = rowsOf(fragments);
  if (rows.length > 1) return rows.flatMap((row) => layOut(row, width, depth));
  const flat = flatten(fragments).trim();
  const room = width - depth * INDENT.length;
  const withComment = fragments.filter(isBox).find((box) => flatten([box]).includes("\n"));
  const box = withComment ?? (flat.length > room ? boxToBreak(fragments, room, isSignature) : undefined);
  if (!box) return flat === "" ? [] : [INDENT.repeat(depth) + flat.replace(/^\*/, " *")];
  const at = fragments.indexOf(box);
  const [before, after] = [fragments.slice(0, at), fragments.slice(at + 1)];
  const last = box.items.length - 1;
  // A union or a conditional type has no brackets, and goes on with its operator.
  if (box.open === "") {
    return box.items.flatMap((item, index) => {
      const line = [...(index === 0 ? before : [box.separator.trimStart()]), ...item, ...(index === last ? after : [])];
      return layOut(line, width, index === 0 ? depth : depth + 1);
    });
  }
  return [
    ...layOut([...before, box.open.trim()], width, depth),
    ...box.items.flatMap((item, index) =>
      layOut(index < last ? [...item, box.separator.trim()] : item, width, depth + 1),
    ),
    ...layOut([box.close.trim(), ...after], width, depth, isSignature && box.open === "<"),
  ];
}

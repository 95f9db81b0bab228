// Shows how two signatures differ, in lines that fit a terminal. What they share is cut down to a few words:
//   written:  …job4: Job<T3>, job5: Job<T5>): …
//                        ^^
import { diffArrays } from "diff";
import type { Colors } from "./pretty.js";
import { printable } from "./wording.js";

const LABEL_WIDTH = 12;
/** Where the whole doesn't fit, the fewest characters that are kept on each side of a change. */
const LEAST_CONTEXT = 10;
const MOST_LINES = 6;

interface DiffPart {
  readonly text: string;
  readonly side: "both" | "written" | "expected";
}

const clip = (text: string, room: number): string =>
  text.length > room ? `${text.slice(0, Math.max(room - 1, 0)).replace(/[\ud800-\udbff]$/, "")}…` : text;

function diffOf(written: string, expected: string): DiffPart[] {
  const wordsOf = (text: string): string[] => text.match(/[\p{L}\d_$]+|[^]/gu) ?? [];
  return diffArrays(wordsOf(written), wordsOf(expected)).map(({ value, added, removed }) => {
    return { text: value.join(""), side: added ? "expected" : removed ? "written" : "both" };
  });
}

/** Cuts the middle out of each long part that both share, and the far end off the first and the last. */
function shortened(parts: readonly DiffPart[], room: number): DiffPart[] {
  const changed = parts.reduce((sum, { text, side }) => sum + (side === "both" ? 0 : text.length), 0);
  const gaps = Math.max(parts.filter(({ side }) => side === "both").length - 1, 1);
  const context = Math.max(Math.floor((room - changed) / (2 * gaps)) - 2, LEAST_CONTEXT);
  return parts.map(({ text, side }, index) => {
    const characters = [...text];
    const head = index > 0 ? characters.slice(0, context).join("") : "";
    const tail = index < parts.length - 1 ? characters.slice(-context).join("") : "";
    if (side !== "both" || head.length + tail.length + 1 >= text.length) return { side, text };
    // Half a word would read as another word.
    return { side, text: `${head.replace(/\w+$/, "")}…${tail.replace(/^\w+/, "")}` };
  });
}

/** The line, and below it one that has `^` under what only this side has. */
function markedLines(
  parts: readonly DiffPart[],
  own: DiffPart["side"],
  room: number,
  paint: (text: string) => string,
): string[] {
  let [line, marks] = ["", ""];
  for (const { text, side } of parts.filter(({ side }) => side === own || side === "both")) {
    if (marks.length >= room - 1) {
      line += line.endsWith("…") ? "" : "…";
      break;
    }
    const shown = clip(text, room - 1 - marks.length);
    line += side === own ? paint(shown) : shown;
    marks += (side === own ? "^" : " ").repeat(shown.length);
  }
  return marks.includes("^") ? [line, paint(marks.trimEnd())] : [line];
}

/** Either text may be empty, or have several lines. Each line of the result is at most `width` characters long. */
export function showDifference(
  sides: { readonly written: string; readonly expected: string },
  expectedLabel: string,
  width: number,
  colors: Colors,
): string {
  const room = width - LABEL_WIDTH;
  const linesOf = (text: string): string[] => printable(text).replaceAll("\t", " ").split("\n").filter(Boolean);
  const [all, others] = [linesOf(sides.written), linesOf(sides.expected)];
  const isComment = sides.written.startsWith("/*");
  const written = isComment ? all.filter((line) => !others.includes(line)) : all;
  const expected = isComment ? others.filter((line) => !all.includes(line)) : others;

  const pairs = written.length === expected.length ? written.map((line, at) => diffOf(line, expected[at]!)) : [];
  const fits = [...written, ...expected].every(({ length }) => length < room);
  const block = (
    label: string,
    lines: readonly string[],
    own: DiffPart["side"],
    paint: (text: string) => string,
  ): string[] => {
    const shown = lines
      .slice(0, MOST_LINES)
      .flatMap((line, at) =>
        pairs[at] ? markedLines(fits ? pairs[at] : shortened(pairs[at], room), own, room, paint) : clip(line, room),
      );
    if (lines.length > MOST_LINES) shown.push(`… and ${lines.length - MOST_LINES} more`);
    return shown.map((line, at) => `${(at === 0 ? `  ${label}:` : "").padEnd(LABEL_WIDTH)}${line}\n`);
  };
  return [
    ...block("written", written, "written", colors.red),
    ...block(expectedLabel, expected, "expected", colors.green),
  ].join("");
}

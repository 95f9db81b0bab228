import { lineEnd, lineStart, positionAt, type Span } from "../source.js";

const WIDTH = 160;

/** Control characters are shown as spaces, so that a spec can't steer the terminal. */
const printable = (line: string): string => line.replace(/\r$/, "").replace(/[^\P{Cc}\t]/gu, " ");

/**
 *   2 | @overloads 1..2 {
 * > 3 |   f(#(a#j)): void;
 *     |        ^^
 */
export function frameOf({ source: { text }, start, end }: Span): string {
  const { line, column } = positionAt(text, start);
  const [first, last] = [lineStart(text, start), lineEnd(text, start)];
  const skipped = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
  const cut = (from: number, to: number): string =>
    printable(text.slice(Math.min(from + skipped, to), Math.min(from + skipped + WIDTH, to)));
  const gutter = (mark: string, label: number | ""): string =>
    `${mark} ${String(label).padStart(String(line).length)} | `;

  const before = first > 0 ? cut(lineStart(text, first - 1), first - 1) : "";
  const indent = cut(first, start).replace(/[^\t]/gu, " ");
  const marks = "^".repeat(Math.max(1, Math.min(end, last, first + skipped + WIDTH) - start));
  return [
    ...(before.trim() ? [gutter(" ", line - 1) + before] : []),
    gutter(">", line) + cut(first, last),
    gutter(" ", "") + indent + marks,
  ].join("\n");
}

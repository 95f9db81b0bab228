// Puts directives and regions in the place of rungs. It works on whole lines, so that every other line keeps its bytes.
import { REGION_END, REGION_START } from "../spec/regions/markers.js";
import type { Layout } from "../spec/regions/layout.js";
import { marginAt, positionAt } from "../base/source.js";
import type { Ladder } from "./ladders/choose.js";
import { holds } from "./find/rungs.js";

export interface Replacement {
  /** Lines count from 1. */
  readonly firstLine: number;
  readonly lastLine: number;
  /** With `// `, and without the margin. */
  readonly directive: readonly string[];
  readonly margin: string;
  /** The lines between the markers, with their margins and without line ends. */
  readonly content: readonly string[];
}

export function replacementOf(text: string, { rungs, directive }: Ladder): Replacement {
  const [first, last] = [rungs[0]!, rungs.at(-1)!];
  return {
    firstLine: positionAt(text, (first.above[0] ?? first).start).line,
    lastLine: positionAt(text, (last.after.at(-1) ?? last).end).line,
    directive: directive.map((line) => `// ${line}`.trimEnd()),
    margin: marginAt(text, first.start),
    content: [],
  };
}

/** `replacements` are in order. */
export function rewrite(text: string, replacements: readonly Replacement[]): string {
  const lines = text.split(/(?<=\n)/);
  const endOf = (line: number): string => /\r?\n$/.exec(lines[line - 1]!)?.[0] ?? "";
  for (const { firstLine, lastLine, directive, margin, content } of replacements.toReversed()) {
    const head = [...directive, REGION_START].map((line) => margin + line);
    const written = [...head, ...content, margin + REGION_END].join(endOf(firstLine)) + endOf(lastLine);
    lines.splice(firstLine - 1, lastLine - firstLine + 1, written);
  }
  return lines.join("");
}

/** Where a line stands after `rewrite`. One that was replaced leads to its directive. */
export function movedLine(replacements: readonly Replacement[], line: number): number {
  let shift = 0;
  for (const { firstLine, lastLine, directive, content } of replacements) {
    if (line <= lastLine) return Math.min(line, firstLine) + shift;
    shift += directive.length + content.length + 2 - (lastLine - firstLine + 1);
  }
  return line + shift;
}

const MAY_HIDE = /^\s*\/\/\s*@argsmith\s+@?(?:include|define\s+(?:letter|lower|capitalize|ordinal|reverse))\b/;

/**
 * The text with the directives and markers that it already has turned into plain comments. Those regions are not
 * this command's to write. What may hide a built-in from a new template stays.
 */
export function withoutRegions({ sheet, tree, directives, regions }: Layout): string {
  const writers = directives.filter(({ start, end }) => !MAY_HIDE.test(sheet.source.text.slice(start, end)));
  const chars = sheet.source.text.split("");
  for (const { start, end, value } of tree.comments ?? []) {
    const isOwn = [...writers, ...regions].some((lines) => holds(lines, { start: start!, end: end! }));
    if (isOwn && /^\s*(?:@|#(?:end)?region\s+)argsmith/.test(value))
      chars[start! + 2 + value.indexOf("argsmith")] = "_";
  }
  return chars.join("");
}

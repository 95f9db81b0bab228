// A directive that may be put above code that is already there, and the comment lines that doing so adds.
import { marginAt } from "../base/source.js";
import { LOOSE_START, REGION_END, REGION_START } from "../spec/regions/markers.js";
import type { PlacedMember } from "./find/members.js";
import { firstIndexWhere } from "../base/sorted.js";
import type { Findings } from "./findings.js";

/** The lines that a region would enclose. They count from 1. */
export interface Enclosed {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly margin: string;
}

export interface Proposal extends Enclosed {
  /** Without the `@argsmith` before the first line, and the `// ` before each. */
  readonly directive: readonly string[];
  readonly isLoose: boolean;
  /** What to try in its place if it doesn't give the code: the same as a loose region, say, or one for each member. */
  readonly otherwise: readonly Proposal[];
  /** What to report once it is proven, or once it has failed with nothing left to try. */
  report(outcome: { readonly directive: string } | { readonly failure: string }): Partial<Findings>;
}

/** Gives the line of an offset, in a time that doesn't grow with the offset. */
export function lineFinder(text: string): (offset: number) => number {
  const ends = Array.from(text.matchAll(/\n/g), ({ index }) => index);
  return (offset) => firstIndexWhere(ends, (end) => end >= offset) + 1;
}

/** From the first comment of `first` to the last comment of `last`. */
export function enclosing(
  text: string,
  lineAt: (offset: number) => number,
  first: PlacedMember,
  last: PlacedMember,
): Enclosed {
  return {
    firstLine: lineAt((first.above[0] ?? first).start),
    lastLine: lineAt((last.after.at(-1) ?? last).end),
    margin: marginAt(text, first.start),
  };
}

/** Chains the proposals, so that each is tried if the one before it fails. `last` are tried if all do. */
export function firstOf(options: readonly Omit<Proposal, "otherwise">[], last: readonly Proposal[] = []): Proposal[] {
  return options.reduceRight((otherwise, option) => [{ ...option, otherwise }], [...last]);
}

export function commentLinesOf({ directive: [head, ...rest], isLoose }: Proposal): string[] {
  return [`@argsmith ${isLoose ? "loose " : ""}${head}`, ...rest].map((line) => `// ${line}`.trimEnd());
}

/** The text with a directive and two markers for each proposal. Every line that it had keeps its bytes. */
export function withProposals(text: string, proposals: readonly Proposal[]): string {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  for (const proposal of proposals) {
    const { firstLine, lastLine, margin, isLoose } = proposal;
    const endOf = (line: number): string | undefined => /(?:\r\n?|\n)$/.exec(lines[line - 1] ?? "")?.[0];
    const lineEnd = endOf(firstLine) ?? endOf(firstLine - 1) ?? "\n";
    const head = [...commentLinesOf(proposal), isLoose ? LOOSE_START : REGION_START];
    // A file with no last line end still has none.
    lines[lastLine - 1] += endOf(lastLine) ? margin + REGION_END + endOf(lastLine) : lineEnd + margin + REGION_END;
    lines[firstLine - 1] = head.map((line) => margin + line + lineEnd).join("") + lines[firstLine - 1];
  }
  return lines.join("");
}

const addedBy = ({ directive }: Proposal): number => directive.length + 2;

/** For proposals in order, the lines that each takes up once they are all written, with its directive and markers. */
export function linesOnceWritten(proposals: readonly Proposal[]): { first: number; last: number }[] {
  let added = 0;
  return proposals.map((proposal) => {
    const first = proposal.firstLine + added;
    added += addedBy(proposal);
    return { first, last: proposal.lastLine + added };
  });
}

/** Gives the place of a line once the proposals are written. A line that gets into a region leads to its directive. */
export function lineMover(proposals: readonly Proposal[]): (line: number) => number {
  const written = linesOnceWritten(proposals);
  return (line) => {
    const at = firstIndexWhere(proposals, ({ firstLine }) => firstLine > line) - 1;
    if (at < 0) return line;
    const below = line - proposals[at]!.lastLine;
    return below > 0 ? written[at]!.last + below : written[at]!.first;
  };
}

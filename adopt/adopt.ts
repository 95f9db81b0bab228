// From a TypeScript file to its ladders, its slips, and its text with regions in the ladders' place.
import { layoutOf } from "../spec/regions/layout.js";
import { marginAt, positionAt, withLineFeeds, type Source } from "../base/source.js";
import type { Findings, LeftLadder, ProvenLadder } from "./findings.js";
import { FEWEST_RUNGS, findLadders, isWorthwhile } from "./ladders/choose.js";
import { findLeftovers, REASONS } from "./ladders/leftovers.js";
import { findPatterns, NO_COMMENTS, withoutChanceFits } from "./infer/patterns.js";
import { prove, type Tools } from "./prove.js";
import { movedLine, rewrite, type Replacement } from "./rewrite.js";
import { findRuns, holds, rowsWhere, type Rung, type Range } from "./find/rungs.js";
import { describeSlip, findSlips, MOST_SLIPS } from "./ladders/slips.js";

export interface AdoptTools extends Tools {
  printWidth(): Promise<number>;
}

export interface Adoption {
  readonly text: string;
  readonly findings: Findings;
  /** The same, with the lines that they have in the new text. */
  readonly findingsOnceWritten: Findings;
}

/** Throws a `SpecError` for a file that doesn't parse, or whose markers are broken. */
export async function adoptFile(source: Source, tools: AdoptTools): Promise<Adoption> {
  const text = withLineFeeds(source.text);
  const layout = layoutOf({ path: source.path, text });
  const placeOf = ({ start, name }: Rung): { line: number; name: string } => ({
    line: positionAt(text, start).line,
    name,
  });

  const runs = [];
  const isWritten = (signature: Range): boolean => !layout.regions.some((region) => holds(region, signature));
  for (const run of findRuns(layout, (signatures) => signatures.length >= FEWEST_RUNGS && signatures.some(isWritten))) {
    const patterns = withoutChanceFits(findPatterns(run, NO_COMMENTS, MOST_SLIPS));
    const slips = findSlips(run, patterns);
    const isFree = (rung: Rung): boolean =>
      rung.ownsLines && !rung.inRegion && !slips.some((slip) => slip.rung === rung);
    const margin = `${marginAt(text, run[0]!.start).replaceAll("\t", "    ")}// `;
    const width = patterns.length > 0 ? (await tools.printWidth()) - margin.length : undefined;
    const ladders = width === undefined ? [] : rowsWhere(run, isFree).flatMap((rungs) => findLadders(rungs, width));
    runs.push({ run, patterns, slips, ladders });
  }

  const offered = runs.flatMap(({ ladders }) => ladders.filter(isWorthwhile));
  offered.sort((a, b) => a.rungs[0]!.start - b.rungs[0]!.start);
  const verdicts = await prove(layout, offered, tools);
  const [ladders, replacements]: [ProvenLadder[], Replacement[]] = [[], []];
  const left = runs
    .flatMap(({ run, patterns, slips, ladders }) => findLeftovers(run, patterns, slips, ladders, isWorthwhile))
    .map(({ rungs, reason }): LeftLadder => ({
      ...placeOf(rungs[0]!),
      rungs: rungs.length,
      reason,
      message: REASONS[reason],
    }));
  for (const ladder of offered) {
    const verdict = verdicts.get(ladder)!;
    const place = { ...placeOf(ladder.rungs[0]!), rungs: ladder.rungs.length };
    if ("failure" in verdict)
      left.push({ ...place, reason: "unproven", message: `${REASONS.unproven} ${verdict.failure}` });
    else {
      ladders.push({ ...place, directive: verdict.directive.join("\n"), before: ladder.before, after: ladder.after });
      replacements.push(verdict);
    }
  }
  const slips = runs
    .flatMap(({ slips }) => slips)
    .map((slip) => ({
      ...placeOf(slip.rung),
      message: describeSlip(slip),
      written: slip.written,
      expected: slip.expected,
    }));
  left.sort((a, b) => a.line - b.line);
  const move = <Finding extends { line: number }>(it: Finding): Finding => ({
    ...it,
    line: movedLine(replacements, it.line),
  });
  return {
    text: rewrite(source.text, replacements),
    findings: { ladders, left, slips },
    findingsOnceWritten: { ladders: ladders.map(move), left: left.map(move), slips: slips.map(move) },
  };
}

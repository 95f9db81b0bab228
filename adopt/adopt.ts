// From a TypeScript file to its ladders, its slips, and its text with regions in the ladders' place.
import { layoutOf } from "../spec/regions.js";
import { positionAt, withLineFeeds, type Source } from "../spec/source.js";
import type { Findings, LeftLadder, ProvenLadder } from "./findings.js";
import { FEWEST_RUNGS, findLadders, isWorthwhile } from "./ladders.js";
import { findLeftovers, REASONS } from "./leftovers.js";
import { findPatterns, NO_COMMENTS } from "./patterns.js";
import { prove, type Tools } from "./proof.js";
import { marginOf, movedLine, rewrite, type Replacement } from "./rewrite.js";
import { findRuns, type Rung } from "./rungs.js";
import { describeSlip, findSlips, MOST_SLIPS } from "./slips.js";

export interface Workshop extends Tools {
  printWidth(): Promise<number>;
}

export interface Adoption {
  readonly text: string;
  readonly findings: Findings;
  /** The same, with the lines that they have in the new text. */
  readonly findingsOnceWritten: Findings;
}

/** Throws a `SpecError` for a file that doesn't parse, or whose markers are broken. */
export async function adoptFile(source: Source, workshop: Workshop): Promise<Adoption> {
  const text = withLineFeeds(source.text);
  const layout = layoutOf({ path: source.path, text });
  const placeOf = ({ start, name }: Rung): { line: number; name: string } => ({
    line: positionAt(text, start).line,
    name,
  });

  const runs = [];
  for (const run of findRuns(layout, FEWEST_RUNGS)) {
    if (run.every(({ inRegion }) => inRegion)) continue;
    const patterns = findPatterns(run, NO_COMMENTS, MOST_SLIPS);
    const margin = `${marginOf(text, run[0]!).replaceAll("\t", "    ")}// `;
    const ladders = patterns.length > 0 ? findLadders(run, (await workshop.printWidth()) - margin.length) : [];
    runs.push({ run, patterns, ladders, slips: findSlips(run, patterns) });
  }

  const offered = runs.flatMap(({ ladders }) => ladders.filter(isWorthwhile));
  offered.sort((a, b) => a.rungs[0]!.start - b.rungs[0]!.start);
  const verdicts = await prove(layout, offered, workshop);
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

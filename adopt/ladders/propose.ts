// From a parsed file to its slips, the ladders that are left, and a proposal for each of the others.
import { marginAt } from "../../base/source.js";
import type { Layout } from "../../spec/regions/layout.js";
import { findRuns, type Rung } from "../find/rungs.js";
import { REASONS, type Finding, type Findings, type FoundSlip, type LeftLadder } from "../findings.js";
import { enclosing, firstOf, lineFinder, type Enclosed, type Proposal } from "../proposals.js";
import { findLadders, type LadderDirective } from "./choose.js";
import { findLeftovers } from "./leftovers.js";
import { findSlips } from "./slips.js";
import { rowsWhere } from "../lists.js";

function proposalsFor(
  lines: Enclosed,
  ladder: Finding & { rungs: number },
  directives: readonly LadderDirective[],
): Proposal[] {
  const options = directives.flatMap(({ lines: directive, writesAllComments, before, after }) => {
    const report: Proposal["report"] = (outcome) =>
      "directive" in outcome
        ? { ladders: [{ ...ladder, ...outcome, before, after }] }
        : { left: [{ ...ladder, reason: "unproven", message: `${REASONS.unproven} ${outcome.failure}` }] };
    return (writesAllComments ? [false, true] : [true]).map((isLoose) => ({ ...lines, directive, isLoose, report }));
  });
  return firstOf(options);
}

/** `printWidth` loads the formatter, so it is asked only for a ladder. Without it, only slips are looked for. */
export async function proposeLadders(
  layout: Layout,
  printWidth: (() => Promise<number>) | undefined,
): Promise<{ findings: Pick<Findings, "slips" | "left">; proposals: Proposal[] }> {
  const { text } = layout.input.source;
  const lineAt = lineFinder(text);
  const placeOf = ({ start, name }: Rung): Finding => ({ line: lineAt(start), name });
  const [slips, left, proposals]: [FoundSlip[], LeftLadder[], Proposal[]] = [[], [], []];

  for (const run of findRuns(layout)) {
    const search = findSlips(text, run);
    for (const { rung, ...slip } of search.slips) slips.push({ ...placeOf(rung), ...slip });
    if (!printWidth) continue;

    const slipped = new Set(search.slips.map(({ rung }) => rung));
    const rows =
      search.patterns.length > 0 ? rowsWhere(run, (it) => it.ownsLines && !it.inRegion && !slipped.has(it)) : [];
    const margin = `${marginAt(text, run[0]!.start).replaceAll("\t", "    ")}// `;
    const width = rows.length > 0 ? (await printWidth()) - margin.length : 0;
    const ladders = rows.flatMap((row) => findLadders(text, row, width));

    for (const { rungs, reason } of findLeftovers(run, search, ladders)) {
      left.push({ ...placeOf(rungs[0]!), rungs: rungs.length, reason, message: REASONS[reason] });
    }
    for (const { rungs, directives } of ladders) {
      const lines = enclosing(text, lineAt, rungs[0]!, rungs.at(-1)!);
      proposals.push(...proposalsFor(lines, { ...placeOf(rungs[0]!), rungs: rungs.length }, directives));
    }
  }
  return { findings: { slips, left }, proposals };
}

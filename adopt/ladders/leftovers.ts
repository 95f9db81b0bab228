// Rungs that look like a ladder and get no directive, and why.
import { FEWEST_RUNGS, type Ladder } from "./choose.js";
import { rungsOf, type Pattern } from "../infer/patterns.js";
import { rowsWhere, type Rung } from "../find/rungs.js";
import type { Slip } from "./slips.js";
import { countersOf } from "../infer/shape.js";

/** Fewer overloads than this are too common to be worth a word when they are left. */
const FEWEST_TO_MENTION = 4;

/** The keys are part of the JSON report, and never change. */
export const REASONS = {
  irregular: "No template gives these signatures.",
  slip: "Too few rungs in a row are free of slips. Mend those, and adopt again.",
  comments: "The signatures follow a pattern, and their comments don't.",
  "shared-line": "A region takes whole lines, and these rungs share theirs with other code.",
  "no-saving": "The directive would be nearly as long as the rungs.",
  unproven: "A template fits, but what it writes could not be shown to be the same.",
} as const;

export type Reason = keyof typeof REASONS;

export interface Leftover {
  readonly rungs: readonly Rung[];
  readonly reason: Reason;
}

/** Rungs that each have one more, or each one less, of the type parameters that are numbered or lettered. */
function climbing(run: readonly Rung[]): Rung[] {
  const sizes = run.map(({ typeParameters }) => typeParameters.filter((name) => /^[A-Z]$|\d$/.test(name)).length);
  const climbsFrom = (start: number, way: number): Rung[] => {
    const rungs = run.slice(start, start + FEWEST_TO_MENTION);
    return rungs.length === FEWEST_TO_MENTION &&
      rungs.every((_, level) => sizes[start + level] === sizes[start]! + way * level)
      ? rungs
      : [];
  };
  return run.flatMap((_, start) => [...climbsFrom(start, 1), ...climbsFrom(start, -1)]);
}

/** `patterns` are those of the signatures alone. `ladders` have a template, whether or not it is used. */
export function findLeftovers(
  run: readonly Rung[],
  patterns: readonly Pattern[],
  slips: readonly Slip[],
  ladders: readonly Ladder[],
  isSettled: (ladder: Ladder) => boolean,
): Leftover[] {
  const startsOf = (rungs: readonly Rung[]): Set<number> => new Set(rungs.map(({ start }) => start));
  const counting = patterns.filter(({ shapes }) => shapes.every(({ signature }) => countersOf(signature).length > 0));
  const regular = startsOf(counting.flatMap(({ levels }) => rungsOf(levels)));
  const slipped = startsOf(slips.map(({ rung }) => rung));
  const settled = startsOf(ladders.filter(isSettled).flatMap(({ rungs }) => rungs));
  const tooLong = startsOf(ladders.flatMap(({ rungs }) => rungs));
  const suspects = new Set([...regular, ...slipped, ...startsOf(climbing(run))]);

  const reasonFor = (rungs: readonly Rung[]): Reason => {
    const countIn = (starts: Set<number>): number => rungs.filter(({ start }) => starts.has(start)).length;
    if (rungs.some(({ ownsLines }) => !ownsLines)) return "shared-line";
    if (countIn(tooLong) > 0) return "no-saving";
    if (countIn(slipped) > 0) return "slip";
    const hasComments = rungs.some(({ above, after }) => above.length + after.length > 0);
    return countIn(regular) >= FEWEST_RUNGS && hasComments ? "comments" : "irregular";
  };
  return rowsWhere(run, ({ start }) => suspects.has(start))
    .filter(({ length }) => length >= FEWEST_TO_MENTION)
    .flatMap((ladder) => rowsWhere(ladder, ({ start, inRegion }) => !inRegion && !settled.has(start)))
    .filter(({ length }) => length >= FEWEST_RUNGS)
    .map((rungs) => ({ rungs, reason: reasonFor(rungs) }));
}

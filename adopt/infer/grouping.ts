// The ways to assign rungs to the steps of a directive's header. Six rungs may be `n in 1..6` with one signature in
// the template, `n in 1..3` with two signatures that take turns, or `n in 1..3, m in 1..n`.
import { constant, type Formula, type Values } from "./formula.js";
import type { Rung } from "../find/rungs.js";
import { neighbours } from "../lists.js";

/** The most signatures that take turns in one template. */
const MOST_VARIANTS = 6;

/** The rungs for one step of the header: one for each signature in the template, which is called a variant. */
export interface RungLevel {
  readonly values: Values;
  readonly rungs: readonly Rung[];
}

export interface RungGrouping {
  readonly levels: readonly RungLevel[];
  /** For `n in 1..3, m in 1..n`, the top of `m`. */
  readonly inner?: Formula;
}

export const descends = (levels: readonly RungLevel[]): boolean =>
  levels[0]!.rungs[0]!.signature.text.length > levels.at(-1)!.rungs[0]!.signature.text.length;

function inTurns(run: readonly Rung[], variants: number, skip: number): RungGrouping {
  const length = Math.floor((run.length - skip) / variants);
  const rungsAt = (level: number): Rung[] => run.slice(skip + level * variants, skip + (level + 1) * variants);
  return { levels: Array.from({ length }, (_, level) => ({ values: [level], rungs: rungsAt(level) })) };
}

/** `n in 2..4, m in 1..n - 1`: each number of type parameters has one rung more, or one less, than the one before. */
function triangles(run: readonly Rung[]): RungGrouping[] {
  const rows = neighbours(run, (a, b) => a.typeParameters.length === b.typeParameters.length);
  const groupings: RungGrouping[] = [];
  for (let start = 0; start + 2 < rows.length; start++) {
    const growth = rows[start + 1]!.length - rows[start]!.length;
    let end = start + 2;
    while (end < rows.length && rows[end]!.length - rows[end - 1]!.length === growth) end++;
    if (Math.abs(growth) !== 1 || end - start < 3) continue;
    const levels = rows
      .slice(start, end)
      .flatMap((row, n) => row.map((rung, m) => ({ values: [n, m + 1], rungs: [rung] })));
    groupings.push({ levels, inner: { ...constant(rows[start]!.length), factors: [growth] } });
    start = end - 2;
  }
  return groupings;
}

/** Rungs with 1, 2, 4 and 5 parameters get those values, and so fit one shape although the third is missing. */
function withGaps(run: readonly Rung[], longestGap: number): RungGrouping[] {
  const sizes = run.map(({ typeParameters, parameters }) => typeParameters.length + parameters.length);
  const rises = sizes.slice(1).map((size, before) => Math.abs(size - sizes[before]!));
  const usual = Math.min(...rises.filter(Boolean));
  const steps = rises.map((rise) =>
    rise > 0 && rise % usual === 0 && rise / usual <= longestGap + 1 ? rise / usual : 1,
  );
  if (steps.every((step) => step === 1)) return [];
  let value = 0;
  return [{ levels: run.map((rung, index) => ({ values: [(value += steps[index - 1] ?? 0)], rungs: [rung] })) }];
}

/** The plainest come first. Up to `longestGap` rungs in a row may be missing. */
export function groupingsOf(run: readonly Rung[], longestGap: number): RungGrouping[] {
  const groupings = [inTurns(run, 1, 0), ...triangles(run)];
  for (let variants = 2; variants <= MOST_VARIANTS; variants++) {
    for (let skip = 0; skip < variants; skip++) groupings.push(inTurns(run, variants, skip));
  }
  return [...groupings, ...withGaps(run, longestGap)];
}

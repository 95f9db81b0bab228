// The ways in which the header of a directive could run over a row of rungs.
import { constant, type Formula, type Values } from "../infer/formula.js";
import type { Rung } from "./rungs.js";

/** The most signatures that take turns in one template. */
const MOST_VARIANTS = 6;

/** What the template writes for one set of values: a rung, or one of each variant. */
export interface Step {
  readonly values: Values;
  readonly rungs: readonly Rung[];
}

export interface Course {
  readonly steps: readonly Step[];
  /** Where there is a second variable, it runs from 1 to this. */
  readonly inner?: Formula;
}

export const descends = (steps: readonly Step[]): boolean =>
  steps[0]!.rungs[0]!.signature.text.length > steps.at(-1)!.rungs[0]!.signature.text.length;

function inTurns(run: readonly Rung[], variants: number, skip: number): Course {
  const length = Math.floor((run.length - skip) / variants);
  const rungsAt = (step: number): Rung[] => run.slice(skip + step * variants, skip + (step + 1) * variants);
  return { steps: Array.from({ length }, (_, step) => ({ values: [step], rungs: rungsAt(step) })) };
}

/** `n in 2..4, m in 1..n - 1`: each number of type parameters has one rung more, or one less, than the one before. */
function triangles(run: readonly Rung[]): Course[] {
  const rows: Rung[][] = [];
  for (const rung of run) {
    if (rows.at(-1)?.[0]!.typeParameters.length === rung.typeParameters.length) rows.at(-1)!.push(rung);
    else rows.push([rung]);
  }
  const courses: Course[] = [];
  for (let start = 0; start + 2 < rows.length; start++) {
    const growth = rows[start + 1]!.length - rows[start]!.length;
    let end = start + 2;
    while (end < rows.length && rows[end]!.length - rows[end - 1]!.length === growth) end++;
    if (Math.abs(growth) !== 1 || end - start < 3) continue;
    const steps = rows
      .slice(start, end)
      .flatMap((row, n) => row.map((rung, m) => ({ values: [n, m + 1], rungs: [rung] })));
    courses.push({ steps, inner: { ...constant(rows[start]!.length), factors: [growth] } });
    start = end - 2;
  }
  return courses;
}

/** The plainest come first. */
export function coursesOver(run: readonly Rung[]): Course[] {
  const courses = [inTurns(run, 1, 0), ...triangles(run)];
  for (let variants = 2; variants <= MOST_VARIANTS; variants++) {
    for (let skip = 0; skip < variants; skip++) courses.push(inTurns(run, variants, skip));
  }
  return courses;
}

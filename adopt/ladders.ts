// Chooses the rungs that each directive will stand for.
import type { Step } from "./courses.js";
import { directiveOf } from "./directive.js";
import { valueOf } from "./formula.js";
import { findPatterns, inferSteps, rungsOf, type Comments, type Pattern } from "./patterns.js";
import { ink, shortest } from "./pieces.js";
import { isDoc, type Remark, type Rung } from "./rungs.js";
import { countersOf } from "./template.js";

export const FEWEST_RUNGS = 3;
/** A directive that is nearly as long as its rungs isn't worth learning to read. */
const LARGEST_SHARE = 0.7;

export interface Ladder {
  readonly rungs: readonly Rung[];
  readonly directive: readonly string[];
  /** The characters of the rungs with their comments, and of the directive, without blank space. */
  readonly before: number;
  readonly after: number;
}

export const textOf = (remarks: readonly Remark[], between: string): string =>
  remarks.map(({ text }) => text).join(between);

export const ALL_COMMENTS: Comments = ({ above, after }) => ({ above: textOf(above, "\n"), after: textOf(after, " ") });

export const isWorthwhile = ({ before, after }: Ladder): boolean => after <= before * LARGEST_SHARE;

/** A comment that speaks to a tool about the next line must stay with that line. */
const isAttached = (remark: Remark): boolean => isDoc(remark) || /@ts-|-ignore\b|-next-line\b/.test(remark.text);

/** A comment such as `// With a seed` on one rung alone is a heading. It stays where it is, and a region can start below it. */
function sectionsOf(run: readonly Rung[]): Rung[][] {
  const isHeaded = (rung: Rung | undefined): boolean => rung?.above[0] !== undefined && !isAttached(rung.above[0]);
  const sections: Rung[][] = [[]];
  run.forEach((rung, index) => {
    if (rung.inRegion || !rung.ownsLines) sections.push([]);
    else if (isHeaded(rung) && !isHeaded(run[index - 1]) && !isHeaded(run[index + 1])) {
      const own = rung.above.findIndex(isAttached);
      sections.push([{ ...rung, above: own < 0 ? [] : rung.above.slice(own) }]);
    } else sections.at(-1)!.push(rung);
  });
  return sections.filter(({ length }) => length >= FEWEST_RUNGS);
}

/** A header with two variables can only start and end with a whole row. */
function wholeRows({ course: { inner }, steps }: Pattern): readonly Step[] {
  const isWhole = ({ values }: Step): boolean =>
    !inner || steps.filter((step) => step.values[0] === values[0]).length === valueOf(inner, values);
  return steps.filter(isWhole);
}

/** The pattern as it is, and without its smallest step, which may cost the template more than it saves. */
function laddersOf(pattern: Pattern, width: number): Ladder[] {
  const whole = wholeRows(pattern);
  const sizeOf = (step: Step | undefined): number => step?.rungs[0]!.signature.text.length ?? 0;
  const trimmed = sizeOf(whole[0]) < sizeOf(whole.at(-1)) ? whole.slice(1) : whole.slice(0, -1);
  return (pattern.course.inner ? [whole] : [whole, trimmed]).flatMap((steps) => {
    if (steps.length < FEWEST_RUNGS) return [];
    const rungs = rungsOf(steps);
    const before = rungs.reduce(
      (sum, rung) => sum + ink(`${Object.values(ALL_COMMENTS(rung)).join("")}${rung.signature.text};`),
      0,
    );
    const plain = inferSteps(steps, ALL_COMMENTS);
    const shared =
      plain?.some(({ signature }) => countersOf(signature).length > 0) && inferSteps(steps, ALL_COMMENTS, true);
    return [plain, shared].flatMap((templates) => {
      if (!templates) return [];
      const directive = directiveOf({ ...pattern, steps, templates }, width);
      return { rungs, directive, before, after: ink(directive.join("")) };
    });
  });
}

function bestOf(ladders: readonly Ladder[]): Ladder | undefined {
  const merit = (ladder: Ladder): number => (isWorthwhile(ladder) ? ladder.before - ladder.after : -1 / ladder.before);
  return ladders.length > 0 ? shortest(ladders, (ladder) => -merit(ladder)) : undefined;
}

const bestIn = (section: readonly Rung[], width: number): Ladder | undefined =>
  bestOf(findPatterns(section, ALL_COMMENTS, 0).flatMap((pattern) => laddersOf(pattern, width)));

/**
 * A documented first rung stays outside the region, unless the others are too few to halve their text without it.
 * Its comment then stays above the directive, where it still documents that rung.
 */
function withDocumentedFirst(section: readonly Rung[], width: number, best: Ladder | undefined): Ladder | undefined {
  if (best && best.after < best.before / 2) return best;
  const others = section.map((rung, index) => {
    const opens = rung.above.length > 0 && rung.above.every(isDoc) && section[index + 1]?.above.length === 0;
    return opens ? bestIn([{ ...rung, above: [] }, ...section.slice(index + 1)], width) : undefined;
  });
  return bestOf([best, ...others].filter((ladder) => ladder !== undefined));
}

/**
 * The ladder that saves most, and then those in the rungs on either side of it, in order. Those rungs are searched
 * afresh, just as a later run will search them. A ladder that isn't worthwhile is given too, as the best there is.
 */
export function findLadders(run: readonly Rung[], width: number): Ladder[] {
  return sectionsOf(run).flatMap((section) => {
    const best = withDocumentedFirst(section, width, bestIn(section, width));
    if (!best) return [];
    const above = section.filter(({ start }) => start < best.rungs[0]!.start);
    return [...findLadders(above, width), best, ...findLadders(section.slice(above.length + best.rungs.length), width)];
  });
}

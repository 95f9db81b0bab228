// Chooses the rungs that each directive will stand for.
import { isDeepStrictEqual } from "node:util";
import { descends, type Step } from "./grouping.js";
import { directiveOf } from "../print/directive.js";
import { valueOf } from "../infer/formula.js";
import { findPatterns, inferSteps, rungsOf, type Comments, type Pattern } from "../infer/patterns.js";
import { effortOf, ink, shortest } from "../print/pieces.js";
import { isDoc, type Remark, type Rung } from "./rungs.js";
import { countersOf } from "../infer/template.js";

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

const ALL_COMMENTS: Comments = ({ above, after }) => ({ above: textOf(above, "\n"), after: textOf(after, " ") });

export const isWorthwhile = ({ before, after }: Ladder): boolean => after <= before * LARGEST_SHARE;

/** A comment that speaks to a tool about the next line must stay with that line. */
const isPragma = ({ text }: Remark): boolean => /@ts-|-ignore\b|-next-line\b/.test(text);
const isAttached = (remark: Remark): boolean => isDoc(remark) || isPragma(remark);

/** A header with two variables can only start and end with a whole row. */
function wholeRows({ course: { inner }, steps }: Pattern): readonly Step[] {
  const isWhole = ({ values }: Step): boolean =>
    !inner || steps.filter((step) => step.values[0] === values[0]).length === valueOf(inner, values);
  return steps.filter(isWhole);
}

function ladderOver(pattern: Pattern, steps: readonly Step[], width: number): Ladder | undefined {
  if (steps.length < FEWEST_RUNGS) return undefined;
  const rungs = rungsOf(steps);
  const before = ink(
    rungs.map((rung) => `${Object.values(ALL_COMMENTS(rung)).join("")}${rung.signature.text};`).join(""),
  );
  const [plain, shared] = [false, true].map((sharesNames) => inferSteps(steps, ALL_COMMENTS, sharesNames));
  const directives = (isDeepStrictEqual(plain, shared) ? [plain] : [plain, shared]).flatMap((templates) =>
    templates ? [directiveOf({ ...pattern, steps, templates }, width)] : [],
  );
  if (directives.length === 0) return undefined;
  const directive = shortest(directives, (lines) => effortOf(lines.join("")));
  return { rungs, directive, before, after: ink(directive.join("")) };
}

/** The pattern as it is, and without its smallest step where that may cost the template more than it saves. */
function ladderOf(pattern: Pattern, width: number): Ladder | undefined {
  const steps = wholeRows(pattern);
  const whole = ladderOver(pattern, steps, width);
  const isStrained = pattern.templates.some(({ signature }) => countersOf(signature).some(({ odd }) => odd));
  if (pattern.course.inner || (!isStrained && whole)) return whole;
  return bestOf([whole, ladderOver(pattern, descends(steps) ? steps.slice(0, -1) : steps.slice(1), width)]);
}

function bestOf(options: readonly (Ladder | undefined)[]): Ladder | undefined {
  const ladders = options.filter((ladder) => ladder !== undefined);
  const merit = (ladder: Ladder): number => (isWorthwhile(ladder) ? ladder.before - ladder.after : -1 / ladder.before);
  return ladders.length > 0 ? shortest(ladders, (ladder) => -merit(ladder)) : undefined;
}

const bestIn = (section: readonly Rung[], width: number): Ladder | undefined =>
  bestOf(findPatterns(section, ALL_COMMENTS, 0).map((pattern) => ladderOf(pattern, width)));

/** The best of the ladders whose first rung leaves a comment above the directive. `keeps` says which go with it. */
function bestBelowComments(
  section: readonly Rung[],
  width: number,
  keeps: (remark: Remark) => boolean,
): Ladder | undefined {
  const starts = [...section.keys()].filter((index) => section[index]!.above[0] && !keeps(section[index]!.above[0]!));
  return bestOf(
    starts.map((start, next) => {
      const [first, ...rest] = section.slice(start, starts[next + 1]) as [Rung, ...Rung[]];
      const kept = first.above.findIndex(keeps);
      return bestIn([{ ...first, above: kept < 0 ? [] : first.above.slice(kept) }, ...rest], width);
    }),
  );
}

/**
 * A heading such as `// With a seed` stays where it is. A documented first rung stays outside the region, unless the
 * others are too few to halve their text without it: above the directive, its comment still documents that rung.
 */
function bestLadder(section: readonly Rung[], width: number): Ladder | undefined {
  const best = bestOf([bestIn(section, width), bestBelowComments(section, width, isAttached)]);
  return best && best.after < best.before / 2 ? best : bestOf([best, bestBelowComments(section, width, isPragma)]);
}

/**
 * The ladder that saves most, and then those in the rungs on either side of it, in order. Those rungs are searched
 * afresh, just as a later run will search them. A ladder that isn't worthwhile is given too, as the best there is.
 */
export function findLadders(section: readonly Rung[], width: number): Ladder[] {
  const best = section.length >= FEWEST_RUNGS ? bestLadder(section, width) : undefined;
  if (!best) return [];
  const above = section.filter(({ start }) => start < best.rungs[0]!.start);
  return [...findLadders(above, width), best, ...findLadders(section.slice(above.length + best.rungs.length), width)];
}

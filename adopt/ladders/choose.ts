// Chooses the rungs that each directive will stand for.
import { descends, type Level } from "../infer/grouping.js";
import { directiveOf } from "../print/directive.js";
import { valueOf } from "../infer/formula.js";
import { findPatterns, inferLevels, rungsOf, type CommentPicker, type Pattern } from "../infer/patterns.js";
import { readingCost, visibleLength, shortest } from "../print/fragments.js";
import { isDoc, type RungComment, type Rung } from "../find/rungs.js";
import { countersOf } from "../infer/shape.js";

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

export const textOf = (comments: readonly RungComment[], between: string): string =>
  comments.map(({ text }) => text).join(between);

const ALL_COMMENTS: CommentPicker = ({ above, after }) => ({ above: textOf(above, "\n"), after: textOf(after, " ") });

export const isWorthwhile = ({ before, after }: Ladder): boolean => after <= before * LARGEST_SHARE;

/** A comment that speaks to a tool about the next line must stay with that line. */
const isPragma = ({ text }: RungComment): boolean => /@ts-|-ignore\b|-next-line\b/.test(text);
const isAttached = (comment: RungComment): boolean => isDoc(comment) || isPragma(comment);

/** Under `n in 1..3, m in 1..n`, the levels of one `n` are taken all together or not at all. */
function wholeRows({ grouping: { inner }, levels }: Pattern): readonly Level[] {
  const isWhole = ({ values }: Level): boolean =>
    !inner || levels.filter((level) => level.values[0] === values[0]).length === valueOf(inner, values);
  return levels.filter(isWhole);
}

function ladderOver(pattern: Pattern, levels: readonly Level[], width: number): Ladder | undefined {
  if (levels.length < FEWEST_RUNGS) return undefined;
  const rungs = rungsOf(levels);
  const before = visibleLength(
    rungs.map((rung) => `${Object.values(ALL_COMMENTS(rung)).join("")}${rung.signature.text};`).join(""),
  );
  const [plain, shared] = [false, true].map((sharesNames) => inferLevels(levels, ALL_COMMENTS, sharesNames));
  const directives = (JSON.stringify(plain) === JSON.stringify(shared) ? [plain] : [plain, shared]).flatMap((shapes) =>
    shapes ? [directiveOf({ ...pattern, levels, shapes }, width)] : [],
  );
  if (directives.length === 0) return undefined;
  const directive = shortest(directives, (lines) => readingCost(lines.join("")));
  return { rungs, directive, before, after: visibleLength(directive.join("")) };
}

/** The smallest level is left out where that saves more: a first rung with `T` for `T1` may need an `#if` in every name. */
function ladderOf(pattern: Pattern, width: number): Ladder | undefined {
  const levels = wholeRows(pattern);
  const whole = ladderOver(pattern, levels, width);
  const hasOddName = pattern.shapes.some(({ signature }) => countersOf(signature).some(({ odd }) => odd));
  if (pattern.grouping.inner || (!hasOddName && whole)) return whole;
  return bestOf([whole, ladderOver(pattern, descends(levels) ? levels.slice(0, -1) : levels.slice(1), width)]);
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
  keeps: (comment: RungComment) => boolean,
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

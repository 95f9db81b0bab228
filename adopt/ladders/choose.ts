// Chooses the rungs that each directive will stand for. Only signatures decide: a loose region can keep any comments.
import { withoutHeading } from "../find/members.js";
import { FEWEST_RUNGS, type Rung } from "../find/rungs.js";
import { formulaValue } from "../infer/formula.js";
import { descends, type RungLevel } from "../infer/grouping.js";
import { findPatterns, inferLevels, rungsOf, type Pattern } from "../infer/patterns.js";
import { countersOf } from "../infer/shape.js";
import { CODE_ONLY, WITH_COMMENTS, type RungView } from "../infer/views.js";
import { directiveOf } from "../print/directive.js";
import { readingCost, visibleLength } from "../print/fragments.js";
import { least } from "../lists.js";

/** A directive that is nearly as long as its rungs isn't worth learning to read. */
const LARGEST_SHARE = 0.7;

export interface LadderDirective {
  /** Without the `@argsmith` before the first, and the `// ` before each. */
  readonly lines: readonly string[];
  /** Whether it writes every comment that the rungs have, so that their region may be an ordinary one. */
  readonly writesAllComments: boolean;
  /** The characters of all that it writes, and its own, without blank space. */
  readonly before: number;
  readonly after: number;
}

export interface Ladder {
  readonly rungs: readonly Rung[];
  /** Best first. Empty where none is enough shorter than the rungs. */
  readonly directives: readonly LadderDirective[];
}

/** Levels of a pattern, with the directive for their code alone. */
interface Candidate {
  readonly pattern: Pattern;
  readonly directive: LadderDirective;
}

const isWorthwhile = ({ before, after }: LadderDirective): boolean => after <= before * LARGEST_SHARE;

const withoutSmallest = (levels: readonly RungLevel[]): readonly RungLevel[] =>
  descends(levels) ? levels.slice(0, -1) : levels.slice(1);

/** The directive for all of the pattern's levels, with its template inferred from the levels in `models`. */
function directiveFor(
  pattern: Pattern,
  view: RungView,
  width: number,
  models = pattern.levels,
): LadderDirective | undefined {
  if (models.length < FEWEST_RUNGS) return undefined;
  const [plain, shared] = [false, true].map((sharesNames) => inferLevels(models, view, sharesNames));
  const distinct = JSON.stringify(plain) === JSON.stringify(shared) ? [plain] : [plain, shared];
  const options = distinct.flatMap((shapes) => (shapes ? [directiveOf({ ...pattern, shapes }, width)] : []));
  const lines = least(options, (option) => readingCost(option.join("")));
  if (!lines) return undefined;
  const rungs = rungsOf(pattern.levels);
  const textAs = (seen: RungView): string =>
    rungs.map((rung) => seen(rung).above + seen(rung).signature.text + rung.terminator + seen(rung).after).join("");
  const written = textAs(view);
  return {
    lines,
    writesAllComments: models === pattern.levels && written === textAs(WITH_COMMENTS),
    before: visibleLength(written),
    after: visibleLength(`@argsmith${lines.join("")}`),
  };
}

function bestOf(options: readonly (Candidate | undefined)[]): Candidate | undefined {
  const choices = options.filter((choice) => choice !== undefined);
  const merit = ({ directive }: Candidate): number =>
    isWorthwhile(directive) ? directive.before - directive.after : -1 / directive.before;
  return least(choices, (choice) => -merit(choice));
}

/** Leaves the smallest level out where that saves more: `T` for `T1` there may need an `#if` in each name. */
function choiceIn(found: Pattern, width: number): Candidate | undefined {
  const over = (levels: readonly RungLevel[]): Candidate | undefined => {
    const pattern = { ...found, levels };
    const directive = directiveFor(pattern, CODE_ONLY, width);
    return directive && { pattern, directive };
  };
  const { inner } = found.grouping;
  if (inner) {
    // Under `n in 1..3, m in 1..n`, the levels of one `n` are taken all together or not at all.
    const countFor = (n: number | undefined): number => found.levels.filter(({ values }) => values[0] === n).length;
    return over(found.levels.filter(({ values }) => countFor(values[0]) === formulaValue(inner, values)));
  }
  const whole = over(found.levels);
  const hasOddName = found.shapes.some(({ signature }) => countersOf(signature).some(({ odd }) => odd));
  return whole && !hasOddName ? whole : bestOf([whole, over(withoutSmallest(found.levels))]);
}

/** Puts the comments in the template too, where they follow a pattern, so that a new rung gets one. */
function ladderOf(text: string, { pattern }: Candidate, width: number): Ladder {
  const [first, ...rest] = pattern.levels as [RungLevel, ...RungLevel[]];
  const levels = [{ ...first, rungs: first.rungs.with(0, withoutHeading(text, first.rungs[0]!)) }, ...rest];
  const belowHeading = { ...pattern, levels };
  const bare = directiveFor(belowHeading, CODE_ONLY, width)!;
  if (bare.writesAllComments) return { rungs: rungsOf(levels), directives: [bare].filter(isWorthwhile) };

  const withHeading = directiveFor(pattern, WITH_COMMENTS, width);
  const commented =
    withHeading ??
    directiveFor(belowHeading, WITH_COMMENTS, width) ??
    // The smallest rung is often worded in its own way: "a and b", where the others say "a to c".
    directiveFor(belowHeading, WITH_COMMENTS, width, withoutSmallest(levels));
  const directives = (commented ? [commented, bare] : [bare]).filter(isWorthwhile);
  return { rungs: rungsOf(withHeading ? pattern.levels : levels), directives };
}

/**
 * The ladder that saves most, and those in the rungs on either side of it, in order. Each side is searched afresh, just
 * as a later run will search it once the first ladder is in a region.
 */
export function findLadders(text: string, row: readonly Rung[], width: number): Ladder[] {
  const patterns = row.length >= FEWEST_RUNGS ? findPatterns(row, CODE_ONLY, 0) : [];
  const best = bestOf(patterns.map((pattern) => choiceIn(pattern, width)));
  if (!best) return [];
  const rungs = rungsOf(best.pattern.levels);
  const at = row.indexOf(rungs[0]!);
  const [above, below] = [row.slice(0, at), row.slice(at + rungs.length)];
  return [...findLadders(text, above, width), ladderOf(text, best, width), ...findLadders(text, below, width)];
}

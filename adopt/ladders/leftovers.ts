// Rungs that look like a ladder and get no directive, and why.
import { FEWEST_RUNGS, type Rung } from "../find/rungs.js";
import type { Reason } from "../findings.js";
import { rungsOf } from "../infer/patterns.js";
import { countersOf } from "../infer/shape.js";
import type { Ladder } from "./choose.js";
import type { SlipSearch } from "./slips.js";
import { rowsWhere } from "../lists.js";

/** With no template to show for it, fewer levels than this are too common to be worth a word. */
const FEWEST_TO_MENTION = 4;

export interface Leftover {
  readonly rungs: readonly Rung[];
  readonly reason: Reason;
}

/** The names of its type parameters and parameters that count, as `T3`, `C` and `b` do. */
const countingNames = ({ typeParameters, parameters }: Rung): string[] =>
  [...typeParameters, ...parameters.map(({ name }) => name)].filter((name) => /^[a-z]$|\d/i.test(name));

const SIZES: readonly ((rung: Rung) => number)[] = [
  ({ typeParameters }) => typeParameters.length,
  ({ parameters }) => parameters.length,
  (rung) => countingNames(rung).length,
];

/** Rungs whose size moves by a fixed step, and that gain or lose names that count. Up to three may take turns. */
function climbing(run: readonly Rung[]): Rung[] {
  const gained = (from: Rung, to: Rung): number =>
    countingNames(to).filter((name) => !countingNames(from).includes(name)).length;
  const found: Rung[] = [];
  for (const sizes of SIZES.map((sizeOf) => run.map(sizeOf))) {
    for (const turns of [1, 2, 3]) {
      for (let start = 0, end = turns + 1; start + turns < run.length; start = end - turns, end = start + turns + 1) {
        const step = sizes[start + turns]! - sizes[start]!;
        while (end < run.length && sizes[end]! - sizes[end - turns]! === step) end++;
        if (step === 0 || end - start < FEWEST_TO_MENTION * turns) continue;
        const [first, last] = [run[start]!, run[end - 1]!];
        if (Math.max(gained(first, last), gained(last, first)) >= FEWEST_RUNGS) found.push(...run.slice(start, end));
      }
    }
  }
  return found;
}

/** Whether a type such as `__` or `Placeholder` stands in several different sets of parameters. */
function hasPlaceholders(run: readonly Rung[]): boolean {
  const sets = run.map(({ parameters }) =>
    parameters.flatMap(({ type }, index) =>
      /^(?:[\w.]+[ .])?(?:_+|\w*(?:placeholder|hole|gap))$/i.test(type) ? index : [],
    ),
  );
  return run.length >= FEWEST_TO_MENTION && new Set(sets.map(String).filter(Boolean)).size >= 2;
}

/** `ladders` have a template, whether or not it is short enough to be used. */
export function findLeftovers(
  run: readonly Rung[],
  { patterns, slips }: SlipSearch,
  ladders: readonly Ladder[],
): Leftover[] {
  // A ladder holds a copy of its first rung, so rungs are known by where they start.
  const startsOf = (rungs: readonly Rung[]): Set<number> => new Set(rungs.map(({ start }) => start));
  const counting = patterns.filter(({ shapes }) => shapes.every(({ signature }) => countersOf(signature).length > 0));
  const slipped = startsOf(slips.map(({ rung }) => rung));
  const offered = startsOf(ladders.flatMap(({ rungs, directives }) => (directives.length > 0 ? rungs : [])));
  const tooLong = startsOf(ladders.flatMap(({ rungs }) => rungs));
  const usesPlaceholders = hasPlaceholders(run);
  const suspects = startsOf([
    ...counting.flatMap(({ levels }) => rungsOf(levels)),
    ...slips.map(({ rung }) => rung),
    ...(usesPlaceholders ? run : climbing(run)),
  ]);

  const reasonFor = (rungs: readonly Rung[]): Reason => {
    const hasSomeOf = (starts: Set<number>): boolean => rungs.some(({ start }) => starts.has(start));
    if (rungs.some(({ ownsLines }) => !ownsLines)) return "shared-line";
    if (usesPlaceholders) return "placeholders";
    if (hasSomeOf(tooLong)) return "no-saving";
    return hasSomeOf(slipped) ? "slip" : "irregular";
  };
  return rowsWhere(run, ({ start, inRegion }) => suspects.has(start) && !inRegion && !offered.has(start))
    .filter(({ length }) => length >= FEWEST_RUNGS)
    .map((rungs) => ({ rungs, reason: reasonFor(rungs) }));
}

// Finds the patterns in a run of rungs: infers a shape from three of them, and then tries it on the others.
import { commentTree, unwrap } from "../find/comment-tree.js";
import { groupingsOf, type RungGrouping, type RungLevel } from "./grouping.js";
import type { Values } from "./formula.js";
import { skippedLetters } from "./name.js";
import { inferShape } from "./infer.js";
import type { Rung } from "../find/rungs.js";
import { seriesKeyOf, type Counter } from "./series.js";
import { countersOf, textOfShape, loopsOf, shapesIn, type Shape } from "./shape.js";
import type { RungView } from "./views.js";
import { word, type Tree } from "../find/tree.js";

export interface RungShape {
  readonly above: Shape;
  readonly signature: Shape;
  readonly after: Shape;
}

export interface Pattern {
  readonly grouping: RungGrouping;
  /** One for each variant. */
  readonly shapes: readonly RungShape[];
  /** Those of the grouping's levels that the shapes give, in order. A slip leaves a hole. */
  readonly levels: readonly RungLevel[];
}

const isSameComment = (a: string, b: string): boolean => a === b || unwrap(a, "all") === unwrap(b, "all");

export function gives(shape: RungShape, values: Values, { above, signature, after }: ReturnType<RungView>): boolean {
  if (textOfShape(shape.signature, values) !== signature.text) return false;
  return isSameComment(textOfShape(shape.above, values), above) && textOfShape(shape.after, values) === after;
}

/** Tried in order. A growing sentence is wrapped at another word in each rung, and only fits once unwrapped. */
const COMMENT_FORMS: readonly ((comment: string) => string)[] = [
  (comment) => comment,
  (comment) => unwrap(comment, "tags"),
  (comment) => unwrap(comment, "all"),
];

/** `T, T2, T3` inside a repeat is a real series. `Row, Row2, Row3` as the results of three rungs is one odd rung. */
function bendsForOneRung(shape: Shape, headerVariables: number): boolean {
  const odd = countersOf(shape).filter((counter) => counter.odd);
  const keyOf = (counter: Counter): string => `${seriesKeyOf(counter)} ${counter.odd!.text}`;
  const repeated = new Set(odd.filter(({ index }) => index.factors.slice(headerVariables).some(Boolean)).map(keyOf));
  return odd.some((counter) => !repeated.has(keyOf(counter)));
}

export function inferLevels(
  levels: readonly RungLevel[],
  view: RungView,
  sharesNames = false,
): RungShape[] | undefined {
  const shapes: RungShape[] = [];
  for (const variant of levels[0]!.rungs.keys()) {
    const [longest] = levels.map(({ rungs }) => rungs[variant]!.typeParameters).sort((a, b) => b.length - a.length);
    const naming = { skipped: skippedLetters(longest!), sharesNames };
    const infer = (treeOf: (rung: Rung) => Tree): Shape | undefined =>
      inferShape(
        levels.map(({ values, rungs }) => ({ values, tree: treeOf(rungs[variant]!) })),
        naming,
      );
    const signature = infer((rung) => view(rung).signature);
    if (!signature || loopsOf(signature).length === 0) return undefined;
    if (bendsForOneRung(signature, levels[0]!.values.length)) return undefined;
    const inferComment = (side: "above" | "after"): Shape | undefined => {
      const texts = new Set(levels.map(({ rungs }) => view(rungs[variant]!)[side]));
      let shape: Shape | undefined = texts.size === 1 ? word([...texts][0]!) : undefined;
      for (const read of COMMENT_FORMS) shape ??= infer((rung) => commentTree(read(view(rung)[side])));
      return shape;
    };
    const above = inferComment("above");
    const after = above && inferComment("after");
    if (!above || !after) return undefined;
    shapes.push({ above, signature, after });
  }
  return shapes;
}

/** The sets of levels to infer a first shape from: `start` and the next ones, passing over up to `slips`. */
function seedsAt({ levels, inner }: RungGrouping, start: number, slips: number): RungLevel[][] {
  const size = inner ? 5 : 3;
  const seeds: RungLevel[][] = [];
  const choose = (seed: RungLevel[], next: number, passed: number): void => {
    if (seed.length === size) return void seeds.push(seed);
    if (next >= levels.length) return;
    choose([...seed, levels[next]!], next + 1, passed);
    if (passed < slips) choose(seed, next + 1, passed + 1);
  };
  choose([levels[start]!], start + 1, 0);
  return inner ? seeds : seeds.filter(climbs);
}

/** Whether each variant gets longer from level to level, or each gets shorter. */
function climbs(levels: readonly RungLevel[]): boolean {
  const signs = levels
    .slice(1)
    .flatMap(({ rungs }, before) =>
      rungs.map(({ signature }, variant) =>
        Math.sign(signature.text.length - levels[before]!.rungs[variant]!.signature.text.length),
      ),
    );
  return signs.every((sign) => sign !== 0 && sign === signs[0]);
}

function grow(grouping: RungGrouping, seed: readonly RungLevel[], view: RungView, slips: number): Pattern | undefined {
  let shapes = inferLevels(seed, view);
  if (!shapes) return undefined;
  let levels = seed;
  const takes = (level: RungLevel): boolean => {
    if (levels.includes(level)) return true;
    const wider = grouping.levels.filter((other) => other === level || levels.includes(other));
    const fits = level.rungs.every((rung, variant) => gives(shapes![variant]!, level.values, view(rung)));
    // Most levels that don't fit show it beside their nearest neighbours, which is far quicker to find out.
    const near = wider.slice(Math.max(0, wider.indexOf(level) - seed.length), wider.indexOf(level) + seed.length + 1);
    const widened = fits ? shapes : inferLevels(near, view) && inferLevels(wider, view);
    if (widened) [shapes, levels] = [widened, wider];
    return widened !== undefined;
  };
  const start = grouping.levels.indexOf(seed[0]!);
  for (const way of [grouping.levels.slice(start), grouping.levels.slice(0, start).reverse()]) {
    let misses = 0;
    for (const level of way) {
      misses = takes(level) ? 0 : misses + 1;
      if (misses > slips) break;
    }
  }
  return { grouping, shapes, levels };
}

export const rungsOf = (levels: readonly RungLevel[]): Rung[] => levels.flatMap(({ rungs }) => rungs);

/** Each pattern may pass over `slips` levels in a row that it doesn't give. */
export function findPatterns(run: readonly Rung[], view: RungView, slips: number): Pattern[] {
  const patterns: Pattern[] = [];
  for (const grouping of groupingsOf(run, slips)) {
    // Rungs `a b a b a b a` may pair as `ab` or as `ba`. Either may reach further, so one doesn't rule out the other.
    const isRival = ({ grouping: other, shapes }: Pattern): boolean =>
      other !== grouping && shapes.length > 1 && shapes.length === grouping.levels[0]?.rungs.length;
    const explained = new Set(patterns.filter((pattern) => !isRival(pattern)).flatMap(({ levels }) => rungsOf(levels)));
    for (const start of grouping.levels.keys()) {
      for (const seed of seedsAt(grouping, start, slips)) {
        if (rungsOf(seed).every((rung) => explained.has(rung))) continue;
        const pattern = grow(grouping, seed, view, slips);
        if (!pattern) continue;
        patterns.push(pattern);
        for (const rung of rungsOf(pattern.levels)) explained.add(rung);
      }
    }
  }
  return patterns;
}

/**
 * Any three rungs may fit some shape by chance, even with a slip among them. Drops a pattern if longer or simpler ones
 * give half its rungs.
 */
export function withoutChanceFits(patterns: readonly Pattern[]): Pattern[] {
  const lengthOf = ({ levels }: Pattern): number => rungsOf(levels).length;
  const sizeOf = ({ shapes }: Pattern): number => shapes.flatMap(({ signature }) => shapesIn(signature)).length;
  const explained = new Set<Rung>();
  return patterns
    .toSorted((a, b) => lengthOf(b) - lengthOf(a) || sizeOf(a) - sizeOf(b))
    .filter(({ levels }) => {
      const fresh = rungsOf(levels).filter((rung) => !explained.has(rung));
      const stands = fresh.length * 2 > rungsOf(levels).length;
      if (stands) for (const rung of fresh) explained.add(rung);
      return stands;
    });
}

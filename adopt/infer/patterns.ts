// Infers templates from a few steps, and follows them up and down the run for as long as they hold.
import { commentTree, unwrap } from "../find/comment-tree.js";
import { coursesOver, type Course, type Step } from "../find/grouping.js";
import type { Values } from "./formula.js";
import { skippedLetters } from "./name.js";
import { inferTemplate } from "./infer.js";
import type { Rung } from "../find/rungs.js";
import { familyOf, type Counter } from "./series.js";
import { countersOf, evaluate, loopsOf, partsOf, type Template } from "./template.js";
import { word, type Tree } from "../find/tree.js";

/** What a search counts as part of a rung, beside its signature. */
export type Comments = (rung: Rung) => { readonly above: string; readonly after: string };

export interface RungTemplate {
  readonly above: Template;
  readonly signature: Template;
  readonly after: Template;
}

export interface Pattern {
  readonly course: Course;
  /** One for each variant. */
  readonly templates: readonly RungTemplate[];
  /** The steps that the templates give, in order. */
  readonly steps: readonly Step[];
}

export const NO_COMMENTS: Comments = () => ({ above: "", after: "" });

const isSameComment = (a: string, b: string): boolean => a === b || unwrap(a, "all") === unwrap(b, "all");

export function gives(template: RungTemplate, values: Values, rung: Rung, comments: Comments): boolean {
  if (evaluate(template.signature, values) !== rung.signature.text) return false;
  const { above, after } = comments(rung);
  return isSameComment(evaluate(template.above, values), above) && evaluate(template.after, values) === after;
}

/** A comment keeps its line ends where it can. Where a growing line was wrapped, its lines are joined. */
const READINGS: readonly ((comment: string) => string)[] = [
  (comment) => comment,
  (comment) => unwrap(comment, "tags"),
  (comment) => unwrap(comment, "all"),
];

/** An odd first name belongs to a series that a repeat runs through. Elsewhere it only bends the template to an odd end. */
function strainsForOneRung(template: Template, headerVariables: number): boolean {
  const odd = countersOf(template).filter((counter) => counter.odd);
  const keyOf = (counter: Counter): string => `${familyOf(counter)} ${counter.odd!.text}`;
  const repeated = new Set(odd.filter(({ index }) => index.factors.slice(headerVariables).some(Boolean)).map(keyOf));
  return odd.some((counter) => !repeated.has(keyOf(counter)));
}

export function inferSteps(
  steps: readonly Step[],
  comments: Comments,
  sharesNames = false,
): RungTemplate[] | undefined {
  const templates: RungTemplate[] = [];
  for (const variant of steps[0]!.rungs.keys()) {
    const [longest] = steps.map(({ rungs }) => rungs[variant]!.typeParameters).sort((a, b) => b.length - a.length);
    const naming = { skipped: skippedLetters(longest!), sharesNames };
    const infer = (treeOf: (rung: Rung) => Tree): Template | undefined =>
      inferTemplate(
        steps.map(({ values, rungs }) => ({ values, tree: treeOf(rungs[variant]!) })),
        naming,
      );
    const signature = infer((rung) => rung.signature);
    if (!signature || loopsOf(signature).length === 0) return undefined;
    if (strainsForOneRung(signature, steps[0]!.values.length)) return undefined;
    const inferComment = (side: "above" | "after"): Template | undefined => {
      const texts = new Set(steps.map(({ rungs }) => comments(rungs[variant]!)[side]));
      let template: Template | undefined = texts.size === 1 ? word([...texts][0]!) : undefined;
      for (const read of READINGS) template ??= infer((rung) => commentTree(read(comments(rung)[side])));
      return template;
    };
    const above = inferComment("above");
    const after = above && inferComment("after");
    if (!above || !after) return undefined;
    templates.push({ above, signature, after });
  }
  return templates;
}

/** The steps from `start` on that a first guess may rest on: neighbours, or neighbours but for one or two slips. */
function seedsAt({ steps, inner }: Course, start: number, slips: number): Step[][] {
  const size = inner ? 5 : 3;
  const seeds: Step[][] = [];
  const choose = (seed: Step[], next: number, passed: number): void => {
    if (seed.length === size) return void seeds.push(seed);
    if (next >= steps.length) return;
    choose([...seed, steps[next]!], next + 1, passed);
    if (passed < slips) choose(seed, next + 1, passed + 1);
  };
  choose([steps[start]!], start + 1, 0);
  return inner ? seeds : seeds.filter(climbs);
}

/** Whether each variant gets longer from step to step, or each gets shorter. */
function climbs(steps: readonly Step[]): boolean {
  const signs = steps
    .slice(1)
    .flatMap(({ rungs }, before) =>
      rungs.map(({ signature }, variant) =>
        Math.sign(signature.text.length - steps[before]!.rungs[variant]!.signature.text.length),
      ),
    );
  return signs.every((sign) => sign !== 0 && sign === signs[0]);
}

function grow(course: Course, seed: readonly Step[], comments: Comments, slips: number): Pattern | undefined {
  let templates = inferSteps(seed, comments);
  if (!templates) return undefined;
  let steps = seed;
  const takes = (step: Step): boolean => {
    if (steps.includes(step)) return true;
    const wider = course.steps.filter((other) => other === step || steps.includes(other));
    const holds = step.rungs.every((rung, variant) => gives(templates![variant]!, step.values, rung, comments));
    // Most steps that don't fit show it beside their nearest neighbours, which is far quicker to find out.
    const near = wider.slice(Math.max(0, wider.indexOf(step) - seed.length), wider.indexOf(step) + seed.length + 1);
    const widened = holds ? templates : inferSteps(near, comments) && inferSteps(wider, comments);
    if (widened) [templates, steps] = [widened, wider];
    return widened !== undefined;
  };
  const start = course.steps.indexOf(seed[0]!);
  for (const way of [course.steps.slice(start), course.steps.slice(0, start).reverse()]) {
    let misses = 0;
    for (const step of way) {
      misses = takes(step) ? 0 : misses + 1;
      if (misses > slips) break;
    }
  }
  return { course, templates, steps };
}

export const rungsOf = (steps: readonly Step[]): Rung[] => steps.flatMap(({ rungs }) => rungs);

/** Each pattern may pass over `slips` steps in a row that it doesn't give. */
export function findPatterns(run: readonly Rung[], comments: Comments, slips: number): Pattern[] {
  const patterns: Pattern[] = [];
  for (const course of coursesOver(run)) {
    // Variants that start elsewhere in their turn are rivals: either may reach further.
    const isRival = ({ course: other, templates }: Pattern): boolean =>
      other !== course && templates.length > 1 && templates.length === course.steps[0]?.rungs.length;
    const explained = new Set(patterns.filter((pattern) => !isRival(pattern)).flatMap(({ steps }) => rungsOf(steps)));
    for (const start of course.steps.keys()) {
      for (const seed of seedsAt(course, start, slips)) {
        if (rungsOf(seed).every((rung) => explained.has(rung))) continue;
        const pattern = grow(course, seed, comments, slips);
        if (!pattern) continue;
        patterns.push(pattern);
        for (const rung of rungsOf(pattern.steps)) explained.add(rung);
      }
    }
  }
  return patterns;
}

/** Any three rungs may fit some template by chance, a slip among them. Such a pattern yields to a longer or plainer one. */
export function withoutRivals(patterns: readonly Pattern[]): Pattern[] {
  const lengthOf = ({ steps }: Pattern): number => rungsOf(steps).length;
  const sizeOf = ({ templates }: Pattern): number => templates.flatMap(({ signature }) => partsOf(signature)).length;
  const explained = new Set<Rung>();
  return patterns
    .toSorted((a, b) => lengthOf(b) - lengthOf(a) || sizeOf(a) - sizeOf(b))
    .filter(({ steps }) => {
      const fresh = rungsOf(steps).filter((rung) => !explained.has(rung));
      const stands = fresh.length * 2 > rungsOf(steps).length;
      if (stands) for (const rung of fresh) explained.add(rung);
      return stands;
    });
}

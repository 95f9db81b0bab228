// Rungs that are nearly what the pattern of the others gives.
import { diffArrays } from "diff";
import { unwrap } from "./comment-tree.js";
import type { Step } from "./grouping.js";
import { valueOf } from "../infer/formula.js";
import { textOf } from "./ladders.js";
import {
  findPatterns,
  gives,
  NO_COMMENTS,
  rungsOf,
  withoutRivals,
  type Comments,
  type Pattern,
} from "../infer/patterns.js";
import { isDoc, type Rung } from "./rungs.js";
import { NO_NAME } from "../infer/series.js";
import { countersOf, evaluate, loopsOf } from "../infer/template.js";

/** More rungs than this that differ are a pattern of their own. */
export const MOST_SLIPS = 2;

export interface Slip {
  readonly rung: Rung;
  readonly written: string;
  readonly expected: string;
  readonly changes: readonly Change[];
}

/** The tokens that stand in one place, and those that belong there. */
export interface Change {
  readonly written: readonly string[];
  readonly expected: readonly string[];
}

const DOCS: Comments = ({ above }) => ({ above: textOf(above.filter(isDoc), "\n"), after: "" });

/** Each with the blank space after it. */
const tokensOf = (text: string): string[] => text.match(/(?:[\p{L}\d_$]+|\.\.\.|=>|\S)\s*/gu) ?? [];

function changesBetween(written: string, expected: string): Change[] {
  const changes: { written: string[]; expected: string[] }[] = [];
  let isOpen = false;
  const comparator = (a: string, b: string): boolean => a.trimEnd() === b.trimEnd();
  for (const { added, removed, value } of diffArrays(tokensOf(written), tokensOf(expected), { comparator })) {
    if ((added || removed) && !isOpen) changes.push({ written: [], expected: [] });
    isOpen = added || removed;
    if (isOpen) changes.at(-1)![added ? "expected" : "written"].push(...value);
  }
  return changes;
}

const sizeOf = (changes: readonly Change[]): number =>
  changes.reduce((sum, { written, expected }) => sum + Math.max(written.length, expected.length), 0);

const swapOf = ({ written, expected }: Change): [string, string] | undefined =>
  written.length === 1 && expected.length === 1 ? [written[0]!.trim(), expected[0]!.trim()] : undefined;

/** `x2` for `x3`, or `B` for `C`. */
function isMiscount(change: Change): boolean {
  const series = swapOf(change)?.map((name) =>
    name
      .replace(/\d+/g, "0")
      .replace(/^[A-Z]$/, "A")
      .replace(/^[a-z]$/, "a"),
  );
  return series !== undefined && series[0] === series[1];
}

/** Other names for the same type parameters and parameters, which mean the same. */
function isRenaming({ rung, written, expected, changes }: Slip): boolean {
  const [own, others] = [written, expected].map((text) => new Set(tokensOf(text).map((token) => token.trim())));
  return changes.every((change) => {
    const [name, instead] = swapOf(change) ?? [];
    if (name === undefined || instead === undefined) return false;
    const isLabel = new RegExp(`(?:[(,] ?|\\.\\.\\.)${name.replace(/\W/g, "\\$&")}\\??: `).test(written);
    return isLabel
      ? !isMiscount(change)
      : rung.typeParameters.includes(name) && !others!.has(name) && !own!.has(instead);
  });
}

/** Between rungs that fit, any likeness will do. An end has many reasons to differ, so it must be very close. */
function isSlip(slip: Slip, { course, steps, templates }: Pattern, step: Step, variant: number): boolean {
  const size = sizeOf(slip.changes);
  const [first, last] = [steps[0]!, steps.at(-1)!].map((end) => course.steps.indexOf(end)) as [number, number];
  const at = course.steps.indexOf(step);
  if (first < at && at < last) return size <= tokensOf(slip.expected).length / 2;

  const isCatchAll = slip.changes.some(({ written }) =>
    written.some((token) => /^(?:\.\.\.|any|unknown)\s*$/.test(token)),
  );
  if (isCatchAll || isRenaming(slip)) return false;
  // With one item or none, a list is often written in a simpler way.
  const counts = loopsOf(templates[variant]!.signature).map(({ count }) => valueOf(count, step.values));
  if (Math.max(...counts) <= 1) return size === 1 && slip.changes.every(isMiscount);
  const lengths = [steps[0]!, steps.at(-1)!].map(({ rungs }) => tokensOf(rungs[variant]!.signature.text).length);
  const growth = Math.abs(lengths[0]! - lengths[1]!) / (last - first);
  return size < growth && size <= Math.max(3, growth / 3);
}

function slipsOf(pattern: Pattern, comments: Comments): Slip[] {
  const { course, steps, templates } = pattern;
  if (templates.some(({ signature }) => countersOf(signature).length === 0)) return [];
  const slipsAt = (step: Step | undefined): Slip[] | undefined => {
    const slips: Slip[] = [];
    for (const [variant, rung] of step?.rungs.entries() ?? []) {
      const template = templates[variant]!;
      if (gives(template, step!.values, rung, comments)) continue;
      const signature = evaluate(template.signature, step!.values);
      const [written, expected] =
        signature === rung.signature.text
          ? [unwrap(comments(rung).above, "all"), unwrap(evaluate(template.above, step!.values), "all")]
          : [`${rung.signature.text};`, `${signature};`];
      const slip = { rung, written, expected, changes: changesBetween(written, expected) };
      if (expected.includes(NO_NAME) || !isSlip(slip, pattern, step!, variant)) return undefined;
      slips.push(slip);
    }
    return step && slips;
  };
  const [first, last] = [course.steps.indexOf(steps[0]!), course.steps.indexOf(steps.at(-1)!)];
  const beyond = (end: number, way: number): Slip[] => {
    const slips = slipsAt(course.steps[end + way]);
    return slips ? [...slips, ...beyond(end + way, way)] : [];
  };
  const inside = course.steps.slice(first, last).flatMap((step) => slipsAt(step) ?? []);
  const ends = [beyond(first, -1), beyond(last, 1)].filter(({ length }) => length <= MOST_SLIPS * templates.length);
  const slips = [...inside, ...ends.flat()];
  return slips.length <= MOST_SLIPS * templates.length ? slips : [];
}

/** `patterns` are those of the run's signatures. A rung that one of them gives can only have a slip in its doc comment. */
export function findSlips(run: readonly Rung[], patterns: readonly Pattern[]): Slip[] {
  const regular = new Set(patterns.flatMap(({ steps }) => rungsOf(steps)));
  const inSignatures = patterns
    .flatMap((pattern) => slipsOf(pattern, NO_COMMENTS))
    .filter(({ rung }) => !regular.has(rung));
  const mayHaveMore = patterns.length > 0 && run.filter(({ above }) => above.some(isDoc)).length > MOST_SLIPS + 1;
  const documented = mayHaveMore ? withoutRivals(findPatterns(run, DOCS, MOST_SLIPS)) : [];
  const inDocs = documented
    .flatMap((pattern) => slipsOf(pattern, DOCS))
    .filter(({ rung, written }) => regular.has(rung) && written.startsWith("/**"));
  const slips = new Map([...inDocs, ...inSignatures].map((slip) => [slip.rung, slip]));
  return [...slips.values()].filter(({ rung }) => !rung.inRegion).sort((a, b) => a.rung.start - b.rung.start);
}

export function describeSlip({ changes }: Slip): string {
  const quote = (tokens: readonly string[]): string => `\`${tokens.join("").replace(/\s+/g, " ").trim()}\``;
  const clauses = changes.map(({ written, expected }) => {
    if (written.length === 0) return `lacks ${quote(expected)}`;
    return expected.length === 0 ? `adds ${quote(written)}` : `has ${quote(written)} for ${quote(expected)}`;
  });
  const distinct = [...new Set(clauses)];
  return `It ${distinct.slice(0, 3).join(", and ")}${distinct.length > 3 ? ", and more" : ""}.`;
}

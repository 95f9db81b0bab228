// Rungs that are nearly what the pattern of the others gives.
import { diffArrays } from "diff";
import { unwrap } from "../find/comment-tree.js";
import type { Level } from "../infer/grouping.js";
import { valueOf } from "../infer/formula.js";
import { textOf } from "./choose.js";
import {
  findPatterns,
  gives,
  NO_COMMENTS,
  rungsOf,
  withoutChanceFits,
  type CommentPicker,
  type Pattern,
} from "../infer/patterns.js";
import { isDoc, type Rung } from "../find/rungs.js";
import { NO_NAME } from "../infer/series.js";
import { countersOf, evaluate, loopsOf } from "../infer/shape.js";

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

const DOCS: CommentPicker = ({ above }) => ({ above: textOf(above.filter(isDoc), "\n"), after: "" });

/** Words and punctuation, each with the blank space after it. It serves prose too, so it is not the tokenizer for code. */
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

/** Whether the rung only has other names for its parameters or type parameters, such as `T` for `T1`. */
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

/** A rung between two that fit is a slip if half of it matches. A first or last rung often differs on purpose, so it must be very close. */
function isSlip(slip: Slip, { grouping, levels, shapes }: Pattern, level: Level, variant: number): boolean {
  const size = sizeOf(slip.changes);
  const [first, last] = [levels[0]!, levels.at(-1)!].map((end) => grouping.levels.indexOf(end)) as [number, number];
  const at = grouping.levels.indexOf(level);
  if (first < at && at < last) return size <= tokensOf(slip.expected).length / 2;

  const isCatchAll = slip.changes.some(({ written }) =>
    written.some((token) => /^(?:\.\.\.|any|unknown)\s*$/.test(token)),
  );
  if (isCatchAll || isRenaming(slip)) return false;
  // With one item or none, a list is often written in a simpler way.
  const counts = loopsOf(shapes[variant]!.signature).map(({ count }) => valueOf(count, level.values));
  if (Math.max(...counts) <= 1) return size === 1 && slip.changes.every(isMiscount);
  const lengths = [levels[0]!, levels.at(-1)!].map(({ rungs }) => tokensOf(rungs[variant]!.signature.text).length);
  const growth = Math.abs(lengths[0]! - lengths[1]!) / (last - first);
  return size < growth && size <= Math.max(3, growth / 3);
}

function slipsOf(pattern: Pattern, comments: CommentPicker): Slip[] {
  const { grouping, levels, shapes } = pattern;
  if (shapes.some(({ signature }) => countersOf(signature).length === 0)) return [];
  const slipsAt = (level: Level | undefined): Slip[] | undefined => {
    const slips: Slip[] = [];
    for (const [variant, rung] of level?.rungs.entries() ?? []) {
      const shape = shapes[variant]!;
      if (gives(shape, level!.values, rung, comments)) continue;
      const signature = evaluate(shape.signature, level!.values);
      const [written, expected] =
        signature === rung.signature.text
          ? [unwrap(comments(rung).above, "all"), unwrap(evaluate(shape.above, level!.values), "all")]
          : [`${rung.signature.text};`, `${signature};`];
      const slip = { rung, written, expected, changes: changesBetween(written, expected) };
      if (expected.includes(NO_NAME) || !isSlip(slip, pattern, level!, variant)) return undefined;
      slips.push(slip);
    }
    return level && slips;
  };
  const [first, last] = [grouping.levels.indexOf(levels[0]!), grouping.levels.indexOf(levels.at(-1)!)];
  const beyond = (end: number, way: number): Slip[] => {
    const slips = slipsAt(grouping.levels[end + way]);
    return slips ? [...slips, ...beyond(end + way, way)] : [];
  };
  const inside = grouping.levels.slice(first, last).flatMap((level) => slipsAt(level) ?? []);
  const ends = [beyond(first, -1), beyond(last, 1)].filter(({ length }) => length <= MOST_SLIPS * shapes.length);
  const slips = [...inside, ...ends.flat()];
  return slips.length <= MOST_SLIPS * shapes.length ? slips : [];
}

/** `patterns` are those of the run's signatures. A rung that one of them gives can only have a slip in its doc comment. */
export function findSlips(run: readonly Rung[], patterns: readonly Pattern[]): Slip[] {
  const regular = new Set(patterns.flatMap(({ levels }) => rungsOf(levels)));
  const inSignatures = patterns
    .flatMap((pattern) => slipsOf(pattern, NO_COMMENTS))
    .filter(({ rung }) => !regular.has(rung));
  const mayHaveMore = patterns.length > 0 && run.filter(({ above }) => above.some(isDoc)).length > MOST_SLIPS + 1;
  const documented = mayHaveMore ? withoutChanceFits(findPatterns(run, DOCS, MOST_SLIPS)) : [];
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

// Copy-and-paste slips: a rung that is nearly what the pattern of the others gives, is doubled, or is missing.
// A false report costs more than a missed one, so most of this file is about what is not a slip.
import { unwrap } from "../find/comment-tree.js";
import { isDoc } from "../find/members.js";
import { FEWEST_RUNGS, type Rung } from "../find/rungs.js";
import type { Finding, FoundSlip } from "../findings.js";
import { formulaValue } from "../infer/formula.js";
import type { RungLevel } from "../infer/grouping.js";
import { inferName } from "../infer/name.js";
import { findPatterns, rungsOf, withoutChanceFits, type Pattern } from "../infer/patterns.js";
import { NO_NAME } from "../infer/series.js";
import { countersOf, textOfShape, loopsOf, withWords, type Shape } from "../infer/shape.js";
import { CODE_ONLY, WITH_DOC, type RungView } from "../infer/views.js";
import {
  changesBetween,
  describeChanges,
  isMiscount,
  changedLength,
  swapOf,
  tokensOf,
  type Change,
} from "./changes.js";
import { MOST_SLIPS, walkRun, type Misfit, type RungPlace } from "./walk.js";

export type Slip = Omit<FoundSlip, keyof Finding> & { readonly rung: Rung };

export interface SlipSearch {
  /** Those of the signatures alone. Each may pass over slips. */
  readonly patterns: readonly Pattern[];
  readonly slips: readonly Slip[];
}

const codeOf = ({ signature, terminator }: Rung): string => signature.text + terminator;
const wordsOf = (text: string): string[] => tokensOf(text).map((token) => token.trim());

const codeAt = ({ shapes, levels }: Pattern, { values, variant }: RungPlace): string =>
  textOfShape(shapes[variant]!.signature, values) + levels[0]!.rungs[variant]!.terminator;

/** How many items the longest of the rung's growing lists has. */
const itemsAt = ({ shapes }: Pattern, { values, variant }: RungPlace): number =>
  Math.max(...loopsOf(shapes[variant]!.signature).map(({ count }) => formulaValue(count, values)));

/** Whether the rung only has other names for its parameters or type parameters, such as `T` for `T1`. */
function isRenaming(rung: Rung, expected: string, changes: readonly Change[]): boolean {
  const written = codeOf(rung);
  const [own, others] = [new Set(wordsOf(written)), new Set(wordsOf(expected))];
  return changes.every((change) => {
    const [name, instead] = swapOf(change) ?? [];
    if (name === undefined || instead === undefined) return false;
    const isLabel = new RegExp(`(?:[(,] ?|\\.\\.\\.)${name.replace(/\W/g, "\\$&")}\\??: `).test(written);
    return isLabel ? !isMiscount(change) : rung.typeParameters.includes(name) && !others.has(name) && !own.has(instead);
  });
}

/** Whether the pattern wants a type parameter that only larger rungs have, such as `T2` of the rung for `T1` alone. */
function asksForUndeclared(pattern: Pattern, { rung, place }: Misfit, changes: readonly Change[]): boolean {
  const inOthers = new Set(pattern.levels.flatMap(({ rungs }) => rungs[place.variant]!.typeParameters));
  const expected = wordsOf(codeAt(pattern, place));
  return changes.some((change) => {
    const [name = "", instead = ""] = swapOf(change) ?? [];
    return inOthers.has(instead) && !rung.typeParameters.includes(instead) && expected.includes(name);
  });
}

/** A first or last rung often differs on purpose, so it must be very close to the expected one. */
function isSlipAtEnd(pattern: Pattern, misfit: Misfit, changes: readonly Change[]): boolean {
  const { rung, place } = misfit;
  const added = changes.flatMap(({ written }) => written);
  const isCatchAll = added.some((token) => /^(?:\.\.\.|any|unknown)\s*$/.test(token));
  if (isCatchAll || asksForUndeclared(pattern, misfit, changes)) return false;
  if (isRenaming(rung, codeAt(pattern, place), changes)) return false;
  // The same slip in each item of a list is one slip.
  const distinct = [...new Map(changes.map((change) => [JSON.stringify(change), change])).values()];
  const [size, items] = [changedLength(distinct), itemsAt(pattern, place)];
  if (items === 0) return false;
  if (changes.every(isMiscount) && size <= 3) return true;
  // `[T1, T3, T2]` has all the right words.
  const [own, expected] = [codeOf(rung), codeAt(pattern, place)].map((code) => wordsOf(code).sort().join(" "));
  if (own === expected && size <= 4 && items > 2) return true;
  // One item is often written in a simpler way: `T` for `[T1]`, or with a `?`. Another word in one place is not that.
  const lettersOf = (tokens: readonly string[]): string => tokens.join("").replace(/[^\p{L}]/gu, "");
  if (items === 1) return changes.length === 1 && size <= 3 && lettersOf(added) !== lettersOf(changes[0]!.expected);
  const { levels } = pattern;
  const lengths = [levels[0]!, levels.at(-1)!].map(
    ({ rungs }) => tokensOf(rungs[place.variant]!.signature.text).length,
  );
  const growth = Math.abs(lengths[0]! - lengths[1]!) / (levels.length - 1);
  return size < growth && size <= Math.max(3, growth / 3);
}

function slipInCode(pattern: Pattern, misfit: Misfit, isAtEnd: boolean): Slip | undefined {
  const { rung, place } = misfit;
  const [written, expected] = [codeOf(rung), codeAt(pattern, place)];
  // `map2` after `zip5` starts another family.
  if (expected.includes(NO_NAME) || (rung.isInFamily && !wordsOf(expected).includes(rung.name))) return undefined;
  const changes = changesBetween(written, expected);
  const mayDiffer = isAtEnd || itemsAt(pattern, place) <= 1;
  if (!changes || (mayDiffer && !isSlipAtEnd(pattern, misfit, changes))) return undefined;
  return { rung, kind: "differs", message: describeChanges(changes), written, expected };
}

function slipInDoc(pattern: Pattern, { rung, place }: Misfit, isAtEnd: boolean): Slip | undefined {
  const written = unwrap(WITH_DOC(rung).above, "all");
  const expected = unwrap(textOfShape(pattern.shapes[place.variant]!.above, place.values), "all");
  if (codeOf(rung) !== codeAt(pattern, place) || written === "" || expected.includes(NO_NAME)) return undefined;
  const changes = changesBetween(written, expected);
  // The smallest rung is worded in its own way ("a and b", then "a to c"), and the largest may say that it is the last.
  if (!changes || (isAtEnd && !changes.every(isMiscount))) return undefined;
  return { rung, kind: "differs", message: describeChanges(changes), written, expected };
}

/** `text` is the whole file. */
function slipOfGap(
  text: string,
  run: readonly Rung[],
  pattern: Pattern,
  rung: Rung,
  places: readonly RungPlace[],
): Slip[] {
  const missing = places.map((place) => codeAt(pattern, place));
  // A rung for one item may be covered by a simpler overload, and any rung may just stand out of order.
  if (places.some((place) => itemsAt(pattern, place) <= 1)) return [];
  if (run.some((other) => missing.includes(codeOf(other)))) return [];
  if (rung.isInFamily) {
    const name = wordsOf(missing[0]!).find((word) => /\d/.test(word)) ?? "";
    if (new RegExp(`\\b${name.replaceAll("$", "\\$")}\\b`).test(text)) return [];
  }
  const message =
    places.length > 1 ? `The ${places.length} rungs before it are missing.` : "The rung before it is missing.";
  return [{ rung, kind: "missing", message, written: "", expected: missing.join("\n") }];
}

function slipsOf(text: string, run: readonly Rung[], pattern: Pattern, view: RungView): Slip[] {
  if (pattern.shapes.some(({ signature }) => countersOf(signature).length === 0)) return [];
  const slipAt = view === CODE_ONLY ? slipInCode : slipInDoc;
  const { fits, inner, ends, gaps } = walkRun(run, pattern, view);
  const most = MOST_SLIPS * pattern.shapes.length;
  // Variants that take turns need not start or stop at the same size, so each has ends of its own.
  const isBetweenFits = ({ variant, values }: RungPlace): boolean => {
    const sizes = [...fits.values()].filter((fit) => fit.variant === variant).map((fit) => fit.values[0]!);
    return Math.min(...sizes) <= values[0]! && values[0]! <= Math.max(...sizes);
  };
  const slips = inner.flatMap((misfit) => slipAt(pattern, misfit, !isBetweenFits(misfit.place)) ?? []);
  for (const misfits of ends) {
    const nearest = misfits.map((misfit) => slipAt(pattern, misfit, true));
    const count = [...nearest, undefined].indexOf(undefined);
    if (count <= most) slips.push(...(nearest.slice(0, count) as Slip[]));
  }
  // Any three rungs may fit a shape by chance, and would then seem to leave one out.
  if (view === CODE_ONLY && fits.size > FEWEST_RUNGS * pattern.shapes.length)
    slips.push(
      ...gaps
        .filter(({ places }) => places.every(isBetweenFits))
        .flatMap(({ rung, places }) => slipOfGap(text, run, pattern, rung, places)),
    );
  return slips.length <= Math.max(most, fits.size / 4) ? slips : [];
}

/**
 * Rungs 3, 4 and 5 were copied from rung 2 and all still return `T2`. That makes a pattern of its own, which rung 1
 * breaks. Rungs 1 and 2 then say what was meant.
 */
function sharedSlipsOf(run: readonly Rung[], pattern: Pattern): Slip[] {
  const [first, ...rest] = pattern.levels as [RungLevel, ...RungLevel[]];
  const rung = run[run.indexOf(first.rungs[0]!) - 1];
  if (!rung || first.rungs.length > 1 || pattern.grouping.inner) return [];
  const place = { values: [first.values[0]! - 1], variant: 0 };
  const changes = changesBetween(codeOf(rung), codeAt(pattern, place));
  if (!changes?.every(isMiscount) || !asksForUndeclared(pattern, { rung, place }, changes)) return [];
  const counting = new Map<string, Shape | undefined>();
  for (const [own, stale] of changes.map((change) => swapOf(change)!)) {
    const names = [
      { values: place.values, text: own },
      { values: first.values, text: stale },
    ];
    counting.set(stale, inferName(names, { skipped: [], sharesNames: false })?.shape);
  }
  const shapes = pattern.shapes.map((it) => ({ ...it, signature: withWords(it.signature, counting) }));
  const misfits = rest.map(({ values, rungs }) => ({ rung: rungs[0]!, place: { values, variant: 0 } }));
  const slips = misfits.flatMap((misfit) => slipInCode({ ...pattern, shapes }, misfit, false) ?? []);
  return slips.filter(({ written, expected }) => written !== expected);
}

/** Each rung that has the code of an earlier one, with that one. */
function doublesIn(run: readonly Rung[]): Map<Rung, Rung> {
  const firsts = new Map(run.toReversed().map((rung) => [rung.signature.text, rung]));
  const pairs = run.map((rung): [Rung, Rung] => [rung, firsts.get(rung.signature.text)!]);
  return new Map(pairs.filter(([rung, first]) => rung !== first));
}

export function findSlips(text: string, wholeRun: readonly Rung[]): SlipSearch {
  const doubles = doublesIn(wholeRun);
  const run = wholeRun.filter((rung) => !doubles.has(rung));
  const search = (view: RungView): Pattern[] => withoutChanceFits(findPatterns(run, view, MOST_SLIPS));
  const patterns = search(CODE_ONLY);
  const regular = new Set(patterns.flatMap(({ levels }) => rungsOf(levels)));
  const hasDocs = patterns.length > 0 && run.filter(({ above }) => above.some(isDoc)).length > FEWEST_RUNGS;
  const inDocs = (hasDocs ? search(WITH_DOC) : []).flatMap((pattern) => slipsOf(text, run, pattern, WITH_DOC));
  const inCode = patterns
    .flatMap((pattern) => slipsOf(text, run, pattern, CODE_ONLY))
    .filter(({ rung, kind }) => kind === "missing" || !regular.has(rung));
  const shared = patterns.flatMap((pattern) => sharedSlipsOf(run, pattern));
  const slips = new Map([...inDocs, ...inCode, ...shared].map((slip) => [slip.rung, slip]));

  for (const [rung, first] of doubles) {
    const [before, after] = [-1, 1].map((way) => wholeRun[wholeRun.indexOf(rung) + way]);
    // The compiler infers from the last overload, so some libraries repeat an early one there on purpose.
    const isForInference = !after && before !== first && [...regular].indexOf(first) < 2;
    if (!regular.has(first) || isForInference) continue;
    // In 1, 2, 3, 3, 5, the copy was meant to become rung 4: that is one slip, and not two.
    const gap = after && slips.get(after)?.kind === "missing" ? slips.get(after) : undefined;
    if (gap) slips.delete(gap.rung);
    const message = before === first ? "It repeats the rung before it." : "It repeats an earlier rung.";
    slips.set(rung, { rung, kind: "doubled", message, written: codeOf(rung), expected: gap?.expected ?? "" });
  }
  return { patterns, slips: wholeRun.flatMap((rung) => (!rung.inRegion && slips.get(rung)) || []) };
}

// One shape for words that differ: `T#i`, `#lower(letter(i - 1))#lower(letter(i))`, `#ordinal(i)`.
import { fitFormula, formulaValue, type Fit, type Values } from "./formula.js";
import { splitWord, readNumeral, type Counter, type Series } from "./series.js";
import type { Inferred } from "./shape.js";

export interface Naming {
  /** The places in the alphabet that the type parameters leave out: 5 for `<A, B, C, D, F>`. */
  readonly skipped: readonly number[];
  /** Prices the odd `T` of `T, T2, T3` as nearly free, as it is once a `@define` serves all its uses. */
  readonly sharesNames: boolean;
}

interface Word {
  readonly values: Values;
  readonly text: string;
}

type NamePart = string | Counter;

const COSTS: Readonly<Record<Series, number>> = { number: 2, letter: 6, ordinal: 10, cardinal: 10, rank: 30 };

/** Any two numbers fit some `a * i + b`, and any three some formula of two variables. Those need one more sample. */
function isConvincing({ formula, stride }: Fit, parts: readonly Word[], indexes: readonly number[]): boolean {
  const terms = formula.factors.filter(Boolean).length;
  return (stride === 1 || new Set(indexes).size > 2) && (terms === 1 || parts.length > terms + 1);
}

function counterOf(parts: readonly Word[], gaps: readonly number[]): Counter | undefined {
  const first = readNumeral(parts[0]!.text);
  if (!first) return undefined;
  const { series, capital } = first;
  const readings = parts.map(({ text }) => readNumeral(text));
  if (readings.some((reading) => reading?.series !== series || reading.capital !== capital)) return undefined;
  const places = readings.map((reading) => reading!.index);
  const mayStepOver = series === "letter" && gaps.length > 0 && !places.some((place) => gaps.includes(place));
  for (const skipped of mayStepOver ? [gaps, []] : [[]]) {
    const indexes = places.map((place) => place - skipped.filter((gap) => gap < place).length);
    const fit = fitFormula(parts, indexes);
    if (fit && isConvincing(fit, parts, indexes)) {
      const [lowest, highest] = [Math.min(...indexes), Math.max(...indexes)];
      return { series, capital, index: fit.formula, prefix: "", suffix: "", skipped, lowest, highest };
    }
  }
  return undefined;
}

/** For `T, T2, T3`: finds the series without one word, which must then stand just before its start. */
function withOddFirst(words: readonly Word[], find: (rest: Word[]) => Counter | undefined): Counter | undefined {
  const texts = [...new Set(words.map(({ text }) => text))];
  if (texts.length < 3) return undefined;
  for (const text of new Set([texts[0]!, texts[1]!, texts.at(-1)!, words.at(-1)!.text])) {
    const counter = find(words.filter((word) => word.text !== text));
    if (!counter) continue;
    const index = counter.lowest - 1;
    const isFirst = words.every((word) => word.text !== text || formulaValue(counter.index, word.values) === index);
    if (isFirst && index >= 0 && (index <= 1 || counter.series !== "number")) {
      return { ...counter, odd: { index, text }, lowest: index };
    }
  }
  return undefined;
}

function namePartsOf(words: readonly Word[], gaps: readonly number[], allowsOdd: boolean): NamePart[] | undefined {
  const split = words.map(({ text }) => splitWord(text));
  if (split.some(({ length }) => length !== split[0]!.length)) return undefined;
  const parts: NamePart[] = [""];
  for (const [at, piece] of split[0]!.entries()) {
    if (split.every((parts) => parts[at] === piece)) {
      parts.push((parts.pop() as string) + piece);
      continue;
    }
    const column = words.map(({ values }, index) => ({ values, text: split[index]![at]! }));
    const counter = counterOf(column, gaps) ?? (allowsOdd && withOddFirst(column, (rest) => counterOf(rest, gaps)));
    if (!counter) return undefined;
    parts.push(counter, "");
  }
  if (parts.length !== 3) return parts.filter((part) => part !== "");
  const [prefix, counter, suffix] = parts as [string, Counter, string];
  const odd = counter.odd && { odd: { ...counter.odd, text: prefix + counter.odd.text + suffix } };
  return [{ ...counter, prefix, suffix, ...odd }];
}

function costOf(part: NamePart, { sharesNames }: Naming): number {
  if (typeof part === "string") return part.length;
  const { series, prefix, suffix, odd, index } = part;
  const oddCost = !odd ? 0 : sharesNames && odd.text === prefix + suffix ? 1 : 22 + odd.text.length;
  return COSTS[series] + prefix.length + suffix.length + oddCost + 2 * (index.factors.filter(Boolean).length - 1);
}

export function inferName(words: readonly Word[], naming: Naming): Inferred | undefined {
  let parts = namePartsOf(words, naming.skipped, true);
  if (!parts) {
    const counter = withOddFirst(words, (rest) => {
      const [only, more] = namePartsOf(rest, naming.skipped, false) ?? [];
      return typeof only === "object" && more === undefined ? only : undefined;
    });
    if (!counter) return undefined;
    parts = [counter];
  }
  return { shape: { kind: "name", parts }, cost: parts.reduce((sum, part) => sum + costOf(part, naming), 0) };
}

/** The letters that `<A, B, C, D, F, G>` leaves out, most often because another type parameter has taken them. */
export function skippedLetters(typeParameters: readonly string[]): number[] {
  const places = typeParameters.map((name) => (/^[A-Z]$/.test(name) ? parseInt(name, 36) - 9 : NaN));
  const isGap = (place: number, at: number): boolean => place - places[at - 1]! === 2 && place - places[at - 2]! === 3;
  return [...new Set(places.filter(isGap).map((place) => place - 1))].sort((a, b) => a - b);
}

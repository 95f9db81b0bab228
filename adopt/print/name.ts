// Prints a name that counts: `T#i`, `#{i - 1}`, `#lower(letter(i))`, `#if[i == 0](T)#else(#letter(i))`
import { printFormulaIn, type LoopVariables } from "./loops.js";
import { add, constant, printFormula } from "../infer/formula.js";
import type { Macro, TextFragment } from "./fragments.js";
import { seriesKeyOf, capitalize, WORDS, type Counter } from "../infer/series.js";

export const escapeHashes = (text: string): string => text.replaceAll("#", "##");

/** From the letter N on, `["T", "U", "V", …][i - 1]` is plainer than `letter(i + 19)`. */
const FIRST_LATE_LETTER = 14;

type Printed = Counter & { readonly letters?: readonly string[] };

/** The counter's index plus an offset, as an expression. */
type Index = (offset: number) => string;

/** Each skipped letter moves all the later ones up by one. */
function placeOf({ skipped }: Counter, index: Index): string {
  const tests = skipped.map((gap, passed) => `${index(0)} < ${gap - passed} ? ${index(passed)} : `);
  return tests.join("") + index(skipped.length);
}

/** For a series that starts late in the alphabet, as `T, U, V` does: the place of its first letter. */
function lateStartOf(counter: Counter, all: readonly Counter[]): number | undefined {
  if (counter.series !== "letter" || counter.skipped.length > 0) return undefined;
  const touching = all.filter(
    (other) => other.series === "letter" && other.capital === counter.capital && other.highest >= counter.lowest - 1,
  );
  const start = Math.min(...[counter, ...touching].map(({ lowest, odd }) => (odd ? lowest + 1 : lowest)));
  return start >= FIRST_LATE_LETTER ? start : undefined;
}

/** The counter as it is printed. One with `letters` indexes that list from 1, and not the alphabet. */
function asPrinted(counter: Counter, all: readonly Counter[]): Printed {
  const start = lateStartOf(counter, all);
  if (start === undefined) return counter;
  const { index, lowest, odd, capital } = counter;
  const letters = WORDS.letter.slice(start - 1).map((letter) => `"${capital ? capitalize(letter) : letter}"`);
  const shift = 1 - start;
  const moved = { index: add(index, constant(shift)), lowest: lowest + shift };
  return { ...counter, ...moved, ...(odd && { odd: { ...odd, index: odd.index + shift } }), letters };
}

function valueOf(counter: Printed, index: Index): string {
  const { series, capital, letters } = counter;
  if (letters) return `[${letters.join(", ")}][${index(-1)}]`;
  switch (series) {
    case "number":
      return index(0);
    case "letter":
      return capital ? `letter(${placeOf(counter, index)})` : `lower(letter(${placeOf(counter, index)}))`;
    case "rank":
      return `(${index(0)}) + (${index(0)} < 4 ? ["st", "nd", "rd"][${index(-1)}] : "th")`.replace(/^\((\w)\)/, "$1");
    case "ordinal":
    case "cardinal":
      return capital ? `capitalize(${series}(${index(0)}))` : `${series}(${index(0)})`;
  }
}

function expressionOf(counter: Printed, index: Index): string {
  const { prefix, suffix, odd } = counter;
  const value = valueOf(counter, index);
  const term = prefix + suffix !== "" && counter.series === "number" && value.includes(" ") ? `(${value})` : value;
  const usual = [prefix && JSON.stringify(prefix), term, suffix && JSON.stringify(suffix)].filter(Boolean).join(" + ");
  return odd ? `${index(0)} == ${odd.index} ? ${JSON.stringify(odd.text)} : ${usual}` : usual;
}

function macroOf(counter: Printed): Macro {
  const names = {
    number: ["name"],
    letter: counter.capital ? ["T", "U"] : ["v", "w"],
    ordinal: ["nth"],
    cardinal: ["count"],
    rank: ["rank"],
  };
  const { prefix } = counter;
  return {
    names: /^[A-Za-z]\w*$/.test(prefix) ? [prefix, `${prefix}Name`] : names[counter.series],
    parameter: "i",
    body: expressionOf(counter, (constant) => printFormula({ constant, factors: [1] }, ["i"])),
  };
}

function inlineOf(counter: Printed, index: Index, next: string): string {
  const { series, prefix, suffix, odd } = counter;
  const value = valueOf(counter, index);
  const needsBraces = series === "number" ? !/^[a-z]$/.test(value) || /^\w/.test(suffix + next) : !/^\w+\(/.test(value);
  const placeholder = needsBraces ? `#{${value}}` : `#${value}`;
  const usual = escapeHashes(prefix) + placeholder + escapeHashes(suffix);
  if (!odd) return usual;
  return odd.text === prefix + suffix
    ? `${escapeHashes(prefix)}#if[${index(0)} > ${odd.index}](${placeholder})${escapeHashes(suffix)}`
    : `#if[${index(0)} == ${odd.index}](${escapeHashes(odd.text)})#else(${usual})`;
}

/** `all` are the template's counters. The macro for one like `T, T2, T3` also serves another that starts at `T2`. */
export function printName(
  parts: readonly (string | Counter)[],
  variables: LoopVariables,
  all: readonly Counter[],
  afterDot: boolean,
): TextFragment[] {
  return parts.map((part, at): TextFragment => {
    if (typeof part === "string") return escapeHashes(part);
    const counter = asPrinted(part, all);
    const index: Index = (offset) => printFormulaIn(variables, add(counter.index, constant(offset)));
    // After a dot, `#word` would be a private name.
    if (afterDot && at === 0 && (part.prefix === "" || part.odd)) return `#{${expressionOf(counter, index)}}`;
    const next = parts[at + 1];
    const inline = inlineOf(counter, index, typeof next === "string" ? next : "");
    const serves = (other: Counter): boolean =>
      other.odd !== undefined && other.odd.index < part.lowest && seriesKeyOf(other) === seriesKeyOf(part);
    const model = asPrinted((!part.odd && !afterDot && all.find(serves)) || part, all);
    // `#i`, `#letter(i)` and `#ordinal(i)` say more than another name for them would.
    const isBuiltIn = model.capital === (model.series === "letter") && model.series !== "rank" && !model.letters;
    if (afterDot || (isBuiltIn && !model.odd && model.skipped.length === 0)) return inline;
    return { kind: "reusable", inline: [inline], argument: index(0), macro: macroOf(model) };
  });
}

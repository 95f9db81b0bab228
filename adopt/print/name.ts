// Prints a name that counts: `T#i`, `#{i - 1}`, `#lower(letter(i))`, `#if[i == 0](T)#else(#letter(i))`
import { printFormulaIn, type LoopVariables } from "./loops.js";
import { add, constant, printFormula } from "../infer/formula.js";
import type { Macro, Fragment } from "./fragments.js";
import { seriesKeyOf, isSpeltOut, WORDS, type Counter } from "../infer/series.js";

export const escape = (text: string): string => text.replaceAll("#", "##");

type Index = (offset: number) => string;

/** Each skipped letter moves all the later ones up by one. */
function placeOf({ skipped }: Counter, index: Index): string {
  const levels = skipped.map((gap, passed) => `${index(0)} < ${gap - passed} ? ${index(passed)} : `);
  return levels.join("") + index(skipped.length);
}

function valueOf(counter: Counter, index: Index): string {
  const { series, capital, highest } = counter;
  if (series === "number") return index(0);
  if (series === "letter")
    return capital ? `letter(${placeOf(counter, index)})` : `lower(letter(${placeOf(counter, index)}))`;
  const lowest = counter.odd ? counter.lowest + 1 : counter.lowest;
  const words = WORDS[series].slice(lowest - 1, highest).map((word) => `"${word}"`);
  const word = isSpeltOut(series) ? `[${words.join(", ")}][${index(-lowest)}]` : `ordinal(${index(0)})`;
  return capital ? `capitalize(${word})` : word;
}

function expressionOf(counter: Counter, index: Index): string {
  const { prefix, suffix, odd } = counter;
  const value = valueOf(counter, index);
  const term = prefix + suffix !== "" && counter.series === "number" && value.includes(" ") ? `(${value})` : value;
  const usual = [prefix && JSON.stringify(prefix), term, suffix && JSON.stringify(suffix)].filter(Boolean).join(" + ");
  return odd ? `${index(0)} == ${odd.index} ? ${JSON.stringify(odd.text)} : ${usual}` : usual;
}

function macroOf(counter: Counter): Macro {
  const names = {
    number: "name",
    letter: counter.capital ? "T" : "v",
    ordinal: "nth",
    cardinal: "count",
    rank: "rank",
  };
  const name = /^[A-Za-z]\w*$/.test(counter.prefix) ? counter.prefix : names[counter.series];
  return {
    name,
    parameter: "i",
    body: expressionOf(counter, (constant) => printFormula({ constant, factors: [1] }, ["i"])),
  };
}

function inlineOf(counter: Counter, index: Index, next: string): string {
  const { series, prefix, suffix, odd } = counter;
  const value = valueOf(counter, index);
  const needsBraces = series === "number" ? !/^[a-z]$/.test(value) || /^\w/.test(suffix + next) : value.startsWith("[");
  const placeholder = needsBraces ? `#{${value}}` : `#${value}`;
  const usual = escape(prefix) + placeholder + escape(suffix);
  if (!odd) return usual;
  return odd.text === prefix + suffix
    ? `${escape(prefix)}#if[${index(0)} > ${odd.index}](${placeholder})${escape(suffix)}`
    : `#if[${index(0)} == ${odd.index}](${escape(odd.text)})#else(${usual})`;
}

/** `odd` are the template's series like `T, T2, T3`. The macro for one also serves a use that starts at `T2`. */
export function printName(
  parts: readonly (string | Counter)[],
  variables: LoopVariables,
  odd: readonly Counter[],
  afterDot: boolean,
): Fragment[] {
  return parts.map((part, at): Fragment => {
    if (typeof part === "string") return escape(part);
    const index: Index = (offset) => printFormulaIn(variables, add(part.index, constant(offset)));
    // After a dot, `#word` would be a private name.
    if (afterDot && at === 0 && (part.prefix === "" || part.odd)) return `#{${expressionOf(part, index)}}`;
    const next = parts[at + 1];
    const inline = inlineOf(part, index, typeof next === "string" ? next : "");
    const serves = (other: Counter): boolean =>
      seriesKeyOf(other) === seriesKeyOf(part) && other.odd!.index < part.lowest && !isSpeltOut(part.series);
    const model = (!part.odd && !afterDot && odd.find(serves)) || part;
    // `#i`, `#letter(i)` and `#ordinal(i)` say more than another name for them would.
    const isPlain =
      !model.odd &&
      model.skipped.length === 0 &&
      !isSpeltOut(model.series) &&
      model.capital === (model.series === "letter");
    return isPlain || afterDot
      ? inline
      : { kind: "reusable", inline: [inline], argument: index(0), macro: macroOf(model) };
  });
}

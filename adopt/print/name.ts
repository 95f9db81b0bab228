// `T#i`, `#{i - 1}`, `#lower(letter(i))`, `#if[i == 0](T)#else(#letter(i))`
import { spellIn, type Scope } from "../infer/bindings.js";
import { add, constant, spell } from "../infer/formula.js";
import type { Macro, Piece } from "./pieces.js";
import { familyOf, isSpeltOut, WORDS, type Counter } from "../infer/series.js";

export const escape = (text: string): string => text.replaceAll("#", "##");

type Index = (offset: number) => string;

/** Each skipped letter moves all the later ones up by one. */
function placeOf({ skipped }: Counter, index: Index): string {
  const steps = skipped.map((gap, passed) => `${index(0)} < ${gap - passed} ? ${index(passed)} : `);
  return steps.join("") + index(skipped.length);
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
  return { name, parameter: "i", body: expressionOf(counter, (constant) => spell({ constant, factors: [1] }, ["i"])) };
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

/** `odd` are the template's counters with an odd first name: their macros also serve those that never reach it. */
export function writeName(
  parts: readonly (string | Counter)[],
  scope: Scope,
  odd: readonly Counter[],
  afterDot: boolean,
): Piece[] {
  return parts.map((part, at): Piece => {
    if (typeof part === "string") return escape(part);
    const index: Index = (offset) => spellIn(scope, add(part.index, constant(offset)));
    // After a dot, `#word` would be a private name.
    if (afterDot && at === 0 && (part.prefix === "" || part.odd)) return `#{${expressionOf(part, index)}}`;
    const next = parts[at + 1];
    const inline = inlineOf(part, index, typeof next === "string" ? next : "");
    const serves = (other: Counter): boolean =>
      familyOf(other) === familyOf(part) && other.odd!.index < part.lowest && !isSpeltOut(part.series);
    const model = (!part.odd && !afterDot && odd.find(serves)) || part;
    // `#i`, `#letter(i)` and `#ordinal(i)` say more than another name for them would.
    const isPlain =
      !model.odd &&
      model.skipped.length === 0 &&
      !isSpeltOut(model.series) &&
      model.capital === (model.series === "letter");
    return isPlain || afterDot
      ? inline
      : { kind: "shared", inline: [inline], argument: index(0), macro: macroOf(model) };
  });
}

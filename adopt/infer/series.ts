// The ways in which names count: 3, C, third, three, 3rd.
import { cardinal, ordinal } from "../../generators/template/numerals.js";
import type { Formula } from "./formula.js";

export type Series = "number" | "letter" | "ordinal" | "cardinal" | "rank";

export interface Style {
  readonly series: Series;
  readonly capital: boolean;
}

/** A name from a series: `T3`, `c`, `Third`. */
export interface Counter extends Style {
  readonly index: Formula;
  readonly prefix: string;
  readonly suffix: string;
  /** The places in the alphabet that a series of letters leaves out. */
  readonly skipped: readonly number[];
  /** A first name that is not of the series, as in `T, T2, T3` or `T, A, B`. */
  readonly odd?: { readonly index: number; readonly text: string };
  /** The range of `index` over all the rungs. */
  readonly lowest: number;
  readonly highest: number;
}

const upToTwenty = (word: (number: number) => string): string[] => Array.from({ length: 20 }, (_, at) => word(at + 1));

/** Each from 1 up. */
export const WORDS = {
  letter: [..."abcdefghijklmnopqrstuvwxyz"],
  ordinal: upToTwenty(ordinal),
  cardinal: upToTwenty(cardinal),
  rank: upToTwenty((number) => `${number}${["st", "nd", "rd"][number - 1] ?? "th"}`),
} as const;

/** What an index outside its series gives. No rung is equal to a text that holds it. */
export const NO_NAME = "\uffff";

type Numeral = Style & { readonly index: number };

export const capitalize = (word: string): string => word[0]!.toUpperCase() + word.slice(1);

const NUMERALS = new Map(
  (["letter", "ordinal", "cardinal", "rank"] as const).flatMap((series) =>
    WORDS[series].flatMap((word, at): [string, Numeral][] => [
      [capitalize(word), { series, capital: true, index: at + 1 }],
      [word, { series, capital: false, index: at + 1 }],
    ]),
  ),
);
const LONG_WORDS = [...NUMERALS.keys()].filter(({ length }) => length > 1).sort((a, b) => b.length - a.length);
const WORD_PART = new RegExp(`${LONG_WORDS.join("|")}|\\d+|[^]`, "g");

/** Splits a word into what may count: numbers, number words and single characters. */
export const splitWord = (word: string): string[] => word.match(WORD_PART) ?? [];

export function readNumeral(part: string): Numeral | undefined {
  return /^(?:0|[1-9]\d{0,5})$/.test(part)
    ? { series: "number", capital: false, index: Number(part) }
    : NUMERALS.get(part);
}

/** A key that is equal for counters that give the same names, an odd first name aside. */
export const seriesKeyOf = ({ series, capital, prefix, suffix, skipped }: Counter): string =>
  JSON.stringify([series, capital, prefix, suffix, skipped]);

export function nameAt({ series, capital, prefix, suffix, skipped, odd }: Counter, index: number): string {
  if (index === odd?.index) return odd.text;
  if (series === "number") return index < 0 ? NO_NAME : prefix + index + suffix;
  const word = WORDS[series][skipped.reduce((place, gap) => (place >= gap ? place + 1 : place), index) - 1];
  return word === undefined ? NO_NAME : prefix + (capital ? capitalize(word) : word) + suffix;
}

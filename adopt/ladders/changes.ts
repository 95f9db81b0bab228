// The words in which a rung differs from the one that its ladder calls for.
import { diffArrays } from "diff";
import { readNumeral, splitWord } from "../infer/series.js";

/** The tokens that stand in one place, and those that belong there. */
export interface Change {
  readonly written: readonly string[];
  readonly expected: readonly string[];
}

/** The most characters that a message quotes from one change. */
const LONGEST_QUOTE = 32;

/** Words and punctuation, each with the blank space after it. Unlike the tokenizer for code, it serves prose too. */
export const tokensOf = (text: string): string[] => text.match(/(?:[\p{L}\d_$]+|\.\.\.|=>|\S)\s*/gu) ?? [];

/** Undefined where more than `share` of the expected tokens differ, which is found out early. */
export function changesBetween(written: string, expected: string, share = 0.5): Change[] | undefined {
  const comparator = (a: string, b: string): boolean => a.trimEnd() === b.trimEnd();
  const [from, to] = [tokensOf(written), tokensOf(expected)];
  const parts = diffArrays(from, to, { comparator, maxEditLength: Math.min(2 * share * to.length, 400) });
  if (!parts) return undefined;
  const changes: { written: string[]; expected: string[] }[] = [];
  let isOpen = false;
  for (const { added, removed, value } of parts) {
    if ((added || removed) && !isOpen) changes.push({ written: [], expected: [] });
    isOpen = added || removed;
    if (isOpen) changes.at(-1)![added ? "expected" : "written"].push(...value);
  }
  return changedLength(changes) <= share * to.length ? changes : undefined;
}

export const changedLength = (changes: readonly Change[]): number =>
  changes.reduce((sum, { written, expected }) => sum + Math.max(written.length, expected.length), 0);

/** The written word and the expected one, where the change is just that. */
export const swapOf = ({ written, expected }: Change): [string, string] | undefined =>
  written.length === 1 && expected.length === 1 ? [written[0]!.trim(), expected[0]!.trim()] : undefined;

/** `x2` for `x3`, `B` for `C`, or "third" for "fourth". */
export function isMiscount(change: Change): boolean {
  const [written, expected] = swapOf(change)?.map(splitWord) ?? [];
  if (!written || written.length !== expected?.length) return false;
  const pairs = written.map((part, at) => [part, expected[at]!]).filter(([a, b]) => a !== b);
  return pairs.every((pair) => {
    const [a, b] = pair.map(readNumeral);
    // In a longer word, a letter is just spelling: "cat" for "car" is no miscount.
    const counts = a?.series !== "letter" || written.length <= 2;
    return a && b && counts && a.series === b.series && a.capital === b.capital;
  });
}

export function describeChanges(changes: readonly Change[]): string {
  const quote = (tokens: readonly string[]): string => {
    const characters = [...tokens.join("").replace(/\s+/g, " ").trim()];
    return `\`${characters.slice(0, LONGEST_QUOTE).join("")}${characters.length > LONGEST_QUOTE ? "…" : ""}\``;
  };
  const clauses = changes.map(({ written, expected }) => {
    if (written.length === 0) return `lacks ${quote(expected)}`;
    return expected.length === 0 ? `adds ${quote(written)}` : `has ${quote(written)} for ${quote(expected)}`;
  });
  const distinct = [...new Set(clauses)];
  return `It ${distinct.slice(0, 3).join(", and ")}${distinct.length > 3 ? ", and more" : ""}.`;
}

// A draft's map doesn't reach its formatted text. But a formatter leaves the words as they are, so they join the two.
import { diffArrays } from "diff";
import type { Range } from "../reading/units.js";

/** A file that is further than this many words from its draft is not matched at all. */
const MAX_EDITS = 2000;

/** The same word in the draft and in the formatted, or saved, text. */
export interface Twin {
  readonly inDraft: Range;
  readonly inText: Range;
}

const wordsOf = (text: string): RegExpExecArray[] => [...text.matchAll(/[$\p{ID_Continue}]+/gu)];
const rangeOf = ({ index, 0: word }: RegExpExecArray): Range => ({ start: index, end: index + word.length });

export function twinsOf(draft: string, text: string): Twin[] {
  const [before, after] = [wordsOf(draft), wordsOf(text)];
  const spell = (words: RegExpExecArray[]): string[] => words.map(([word]) => word);
  const changes = diffArrays(spell(before), spell(after), { maxEditLength: MAX_EDITS }) ?? [];
  const twins: Twin[] = [];
  let [inBefore, inAfter] = [0, 0];
  for (const { count, added, removed } of changes) {
    for (let index = 0; !added && !removed && index < count; index++) {
      twins.push({ inDraft: rangeOf(before[inBefore + index]!), inText: rangeOf(after[inAfter + index]!) });
    }
    if (!added) inBefore += count;
    if (!removed) inAfter += count;
  }
  return twins;
}

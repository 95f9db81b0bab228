/** Puts `text` in the place of the characters from `start` to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Applies edits that don't overlap. Of two insertions at one offset, the later in `edits` comes first. */
export function editedText(text: string, edits: readonly Edit[]): string {
  let [result, copied] = ["", 0];
  for (const edit of edits.toReversed().sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

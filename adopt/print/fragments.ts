// The text of a template, before its macros are chosen and its lines are broken.

export type TextFragment = string | Box | Reusable;

/** Items that may each go on a line of their own. */
export interface Box {
  readonly kind: "box";
  readonly open: string;
  readonly close: string;
  readonly separator: string;
  readonly items: readonly (readonly TextFragment[])[];
}

/** Something that can be written out in its place, or as a call of a macro. */
export interface Reusable {
  readonly kind: "reusable";
  readonly inline: readonly TextFragment[];
  readonly argument: string;
  readonly macro: Macro;
}

/** `@define name(parameter) = EXPRESSION`, or `@define name(parameter) { TEMPLATE }`. Equal bodies make one macro. */
export interface Macro {
  /** What to call it, best first. If all are taken it is written out, since `types2` would tell a reader nothing. */
  readonly names: readonly string[];
  readonly parameter: string;
  readonly body: string | readonly TextFragment[];
}

/** On one line, and with no macro. */
export function flatten(fragments: readonly TextFragment[]): string {
  let text = "";
  for (const fragment of fragments) {
    if (typeof fragment === "string") text += fragment;
    else if (fragment.kind === "reusable") text += flatten(fragment.inline);
    else text += fragment.open + fragment.items.map(flatten).join(fragment.separator) + fragment.close;
  }
  return text;
}

export const visibleLength = (text: string): number => text.replace(/\s+/g, "").length;

/** Length, with a penalty for what is slow to read: `T#{i + 1}`, `#if[…]` and `n - i + 1`. */
export function readingCost(text: string): number {
  const countOf = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return visibleLength(text) + 8 * countOf(/#\{[a-z] [-+]|#if\[/g) + 12 * countOf(/\b[nm] - [ikj]\b/g);
}

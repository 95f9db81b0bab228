// The text of a template, before its macros are chosen and its lines are broken.

export type Piece = string | Box | Shared;

/** Items that may each go on a line of their own. */
export interface Box {
  readonly kind: "box";
  readonly open: string;
  readonly close: string;
  readonly separator: string;
  readonly items: readonly (readonly Piece[])[];
}

/** Something that can be written out in its place, or as a call of a macro. */
export interface Shared {
  readonly kind: "shared";
  readonly inline: readonly Piece[];
  readonly argument: string;
  readonly macro: Macro;
}

/** `@define name(parameter) = EXPRESSION`, or `@define name(parameter) { TEMPLATE }`. Equal bodies make one macro. */
export interface Macro {
  /** The name to give it, where that is free. */
  readonly name: string;
  readonly parameter: string;
  readonly body: string | readonly Piece[];
}

/** On one line, and with no macro. */
export function flatten(pieces: readonly Piece[]): string {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    else if (piece.kind === "shared") text += flatten(piece.inline);
    else text += piece.open + piece.items.map(flatten).join(piece.separator) + piece.close;
  }
  return text;
}

/** How much there is to read: blank space doesn't count. */
export const ink = (text: string): number => text.replace(/\s+/g, "").length;

/** An offset or a condition takes longer to read than to write: `T#i` over `2..n` beats `T#{i + 1}`, and `reverse(…)` beats `n - i + 1`. */
export function effortOf(text: string): number {
  const countOf = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return ink(text) + 8 * countOf(/#\{[a-z] [-+]|#if\[/g) + 12 * countOf(/\b[nm] - [ikj]\b/g);
}

export function shortest<Option>(options: readonly Option[], measure: (option: Option) => number): Option {
  const sizes = options.map(measure);
  return options[sizes.indexOf(Math.min(...sizes))]!;
}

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

/** A loop that counts down reads better as `reverse(…)` than with `n - i + 1` in its names, even where that is longer. */
export const effortOf = (text: string): number => ink(text) + 12 * (text.match(/\b[nm] - [ikj]\b/g)?.length ?? 0);

export function shortest<Option>(options: readonly Option[], measure: (option: Option) => number): Option {
  const sizes = options.map(measure);
  return options[sizes.indexOf(Math.min(...sizes))]!;
}

// A `Shape` is what the rungs of a ladder have in common: a `Tree` in which names count and parts repeat or nest.
// print/ turns it into the text of a template.
import { formulaValue, type Formula, type Values } from "./formula.js";
import { nameAt, type Counter } from "./series.js";
import { enclose, type Tree } from "../find/tree.js";

/** A repeat and a fold each bring one more variable, which runs from 1 to `count`. */
export type Shape =
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "name"; readonly parts: readonly (string | Counter)[] }
  | { readonly kind: "list"; readonly separator: string; readonly items: readonly Shape[] }
  | { readonly kind: "group"; readonly open: string; readonly close: string; readonly body: Shape }
  | Repeat
  | Fold;

export interface Repeat {
  readonly kind: "repeat";
  readonly count: Formula;
  readonly separator: string;
  readonly body: Shape;
  readonly mayBeEmpty: boolean;
}

export interface Fold {
  readonly kind: "fold";
  readonly count: Formula;
  readonly seed: Shape;
  /** Holds the word `SO_FAR`. */
  readonly body: Shape;
}

/** Stands for `#acc`. No source text holds it. */
export const SO_FAR = "\0";

/** A part of one rung, and the values of the variables for which a shape must give it. */
export interface Sample {
  readonly values: Values;
  readonly tree: Tree;
}

export interface Inferred {
  readonly shape: Shape;
  /** About as many characters as it takes to write. */
  readonly cost: number;
}

function turns({ count, body }: Repeat | Fold, values: Values): string[] {
  return Array.from({ length: formulaValue(count, values) }, (_, turn) => textOfShape(body, [...values, turn + 1]));
}

/** The text that the shape gives for these values. Only the search relies on it: prove.ts runs the real engine. */
export function textOfShape(shape: Shape, values: Values): string {
  switch (shape.kind) {
    case "word":
      return shape.text;
    case "name":
      return shape.parts
        .map((it) => (typeof it === "string" ? it : nameAt(it, formulaValue(it.index, values))))
        .join("");
    case "group":
      return enclose(shape.open, textOfShape(shape.body, values), shape.close);
    case "list":
      return shape.items
        .flatMap((item) => (item.kind === "repeat" ? turns(item, values) : textOfShape(item, values)))
        .join(shape.separator);
    case "repeat":
      return turns(shape, values).join(shape.separator);
    case "fold":
      return turns(shape, values).reduce(
        (soFar, level) => level.replace(SO_FAR, () => soFar),
        textOfShape(shape.seed, values),
      );
  }
}

/** The shape and all the shapes inside it. */
export function shapesIn(shape: Shape, found: Shape[] = []): Shape[] {
  found.push(shape);
  if (shape.kind === "list") shape.items.forEach((item) => shapesIn(item, found));
  if (shape.kind === "fold") shapesIn(shape.seed, found);
  if ("body" in shape) shapesIn(shape.body, found);
  return found;
}

/** The shape with another in the place of each of these words, outside any repeat. */
export function withWords(shape: Shape, words: ReadonlyMap<string, Shape | undefined>): Shape {
  if (shape.kind === "list") return { ...shape, items: shape.items.map((item) => withWords(item, words)) };
  if (shape.kind === "group") return { ...shape, body: withWords(shape.body, words) };
  return (shape.kind === "word" && words.get(shape.text)) || shape;
}

export function countersOf(shape: Shape): Counter[] {
  return shapesIn(shape).flatMap((it) =>
    it.kind === "name" ? it.parts.filter((part) => typeof part !== "string") : [],
  );
}

export function loopsOf(shape: Shape): (Repeat | Fold)[] {
  return shapesIn(shape).filter((it) => it.kind === "repeat" || it.kind === "fold");
}

export function formulasOf(shape: Shape): Formula[] {
  return [...countersOf(shape).map(({ index }) => index), ...loopsOf(shape).map(({ count }) => count)];
}

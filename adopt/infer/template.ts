// What inference finds: a tree in which names count, and parts repeat or nest.
import { valueOf, type Formula, type Values } from "./formula.js";
import { nameAt, type Counter } from "./series.js";
import { enclose, type Tree } from "../find/tree.js";

/** A repeat and a fold each bring one more variable, which runs from 1 to `count`. */
export type Template =
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "name"; readonly parts: readonly (string | Counter)[] }
  | { readonly kind: "list"; readonly separator: string; readonly items: readonly Template[] }
  | { readonly kind: "group"; readonly open: string; readonly close: string; readonly body: Template }
  | Repeat
  | Fold;

export interface Repeat {
  readonly kind: "repeat";
  readonly count: Formula;
  readonly separator: string;
  readonly body: Template;
  readonly mayBeEmpty: boolean;
}

export interface Fold {
  readonly kind: "fold";
  readonly count: Formula;
  readonly seed: Template;
  /** Holds the word `SO_FAR`. */
  readonly body: Template;
}

/** Stands for `#acc`. No source text holds it. */
export const SO_FAR = "\0";

/** One piece of one rung, and the values for which a template must give it. */
export interface Sample {
  readonly values: Values;
  readonly tree: Tree;
}

export interface Inferred {
  readonly template: Template;
  /** About as many characters as it takes to write. */
  readonly cost: number;
}

function turns({ count, body }: Repeat | Fold, values: Values): string[] {
  return Array.from({ length: valueOf(count, values) }, (_, turn) => evaluate(body, [...values, turn + 1]));
}

/** The text that a tree would have. This guides the search; the proof goes through the real expander. */
export function evaluate(template: Template, values: Values): string {
  switch (template.kind) {
    case "word":
      return template.text;
    case "name":
      return template.parts.map((it) => (typeof it === "string" ? it : nameAt(it, valueOf(it.index, values)))).join("");
    case "group":
      return enclose(template.open, evaluate(template.body, values), template.close);
    case "list":
      return template.items
        .flatMap((item) => (item.kind === "repeat" ? turns(item, values) : evaluate(item, values)))
        .join(template.separator);
    case "repeat":
      return turns(template, values).join(template.separator);
    case "fold":
      return turns(template, values).reduce(
        (soFar, step) => step.replace(SO_FAR, () => soFar),
        evaluate(template.seed, values),
      );
  }
}

/** The template and all that it holds. */
export function partsOf(template: Template, found: Template[] = []): Template[] {
  found.push(template);
  if (template.kind === "list") template.items.forEach((item) => partsOf(item, found));
  if (template.kind === "fold") partsOf(template.seed, found);
  if ("body" in template) partsOf(template.body, found);
  return found;
}

export function countersOf(template: Template): Counter[] {
  return partsOf(template).flatMap((it) =>
    it.kind === "name" ? it.parts.filter((part) => typeof part !== "string") : [],
  );
}

export function loopsOf(template: Template): (Repeat | Fold)[] {
  return partsOf(template).filter((it) => it.kind === "repeat" || it.kind === "fold");
}

export function formulasOf(template: Template): Formula[] {
  return [...countersOf(template).map(({ index }) => index), ...loopsOf(template).map(({ count }) => count)];
}

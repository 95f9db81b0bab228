// Finds one shape for the same part of several rungs, by trying each kind of shape and recursing into its parts.
import { inferFolds } from "./fold.js";
import { inferList } from "./list.js";
import { inferName, type Naming } from "./name.js";
import type { Inferred, Sample, Shape } from "./shape.js";
import { least } from "../lists.js";

/** The variables of a directive's header, and of the repeats that nest inside it. */
const MOST_VARIABLES = 4;

/** The cheapest shape that gives each sample's tree from its values, if there is one. */
export function inferShape(rungs: readonly Sample[], naming: Naming): Shape | undefined {
  const infer = (samples: readonly Sample[]): Inferred | undefined => {
    const { tree: first, values } = samples[0]!;
    if (values.length > MOST_VARIABLES) return undefined;
    if (samples.every(({ tree }) => tree.text === first.text)) return { shape: first, cost: first.text.length };
    if (samples.every(({ tree }) => tree.kind === "word")) {
      return inferName(
        samples.map(({ values, tree }) => ({ values, text: tree.text })),
        naming,
      );
    }
    const separators = new Set(samples.flatMap(({ tree }) => (tree.kind === "list" ? tree.separator : [])));
    const found = [...separators].map((separator) => inferList(samples, separator, infer));
    if (first.kind === "group") {
      const { open, close } = first;
      const bodies = samples.flatMap(({ values, tree }) => {
        return tree.kind === "group" && tree.open === open ? { values, tree: tree.body } : [];
      });
      const body = bodies.length === samples.length ? infer(bodies) : undefined;
      found.push(body && { shape: { kind: "group", open, close, body: body.shape }, cost: body.cost + 2 });
    }
    return least([...found, ...inferFolds(samples, infer)], (option) => option?.cost ?? Infinity);
  };
  return infer(rungs)?.shape;
}

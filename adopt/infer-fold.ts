// One template for types that nest ever deeper, such as `Fn<A, Fn<B, R>>`.
import { fitFormula } from "./formula.js";
import type { Infer } from "./infer-list.js";
import { SO_FAR, type Inferred, type Sample } from "./template.js";
import { group, list, word, type Tree } from "./tree.js";

/** The most levels of the tree that lie between one layer and the next. */
const LONGEST_PATH = 5;
const FOLD_COST = 14;

/** The child to take at each level, from one layer down to the next. */
type Path = readonly number[];

const childrenOf = (tree: Tree): readonly Tree[] =>
  tree.kind === "list" ? tree.items : tree.kind === "group" ? [tree.body] : [];

/** Equal for two nodes that may be layers of one fold. */
function outline(tree: Tree): string {
  if (tree.kind !== "list") return tree.kind === "group" ? tree.open : "";
  return tree.items
    .map((item) => (tree.separator === "" ? outline(item) || item.text.replace(/\d+/g, "") : "_"))
    .join(tree.separator);
}

function pathsToNextLayer(layer: Tree): Path[] {
  const wanted = outline(layer);
  const paths: Path[] = [];
  const visit = (tree: Tree, path: Path): void => {
    if (path.length > 0 && tree.kind === layer.kind && outline(tree) === wanted) paths.push(path);
    else if (path.length < LONGEST_PATH) childrenOf(tree).forEach((child, index) => visit(child, [...path, index]));
  };
  visit(layer, []);
  return paths;
}

/** Takes the outer layer off, if it is built like that of `model`. */
function peel(tree: Tree, model: Tree, [index, ...rest]: Path): { layer: Tree; inner: Tree } | undefined {
  if (index === undefined) return { layer: word(SO_FAR), inner: tree };
  if (tree.kind === "word" || tree.kind !== model.kind || outline(tree) !== outline(model)) return undefined;
  const peeled = peel(childrenOf(tree)[index]!, childrenOf(model)[index]!, rest);
  if (!peeled) return undefined;
  const layer =
    tree.kind === "group"
      ? group(tree.open, peeled.layer, tree.close)
      : list(tree.separator, tree.items.with(index, peeled.layer));
  return { layer, inner: peeled.inner };
}

export function inferFolds(samples: readonly Sample[], infer: Infer): Inferred[] {
  const { tree: model } = samples.reduce((a, b) => (b.tree.text.length > a.tree.text.length ? b : a));
  if (model.kind === "word" || model.text.includes(SO_FAR)) return [];
  return pathsToNextLayer(model).flatMap((path) => {
    const nests = samples.map(({ values, tree }) => {
      const layers: Tree[] = [];
      for (let peeled; (peeled = peel(tree, model, path)); tree = peeled.inner) layers.unshift(peeled.layer);
      return { values, tree, layers };
    });
    const depths = nests.map(({ layers }) => layers.length);
    const depth = fitFormula(nests, depths);
    const seed = depth && infer(nests);
    if (!depth || !seed) return [];
    const step = infer(
      nests.flatMap(({ values, layers }) => layers.map((tree, turn) => ({ values: [...values, turn + 1], tree }))),
    );
    if (!step) return [];
    const template = { kind: "fold", count: depth.formula, seed: seed.template, body: step.template } as const;
    return [{ template, cost: seed.cost + step.cost + FOLD_COST }];
  });
}

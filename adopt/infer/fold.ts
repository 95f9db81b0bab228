// One shape for types that nest ever deeper, such as `Fn<A, Fn<B, R>>`.
import { fitFormula } from "./formula.js";
import type { Infer } from "./list.js";
import { SO_FAR, type Inferred, type Sample } from "./shape.js";
import { group, list, word, type Tree } from "../find/tree.js";
import { least } from "../lists.js";

/** How far down the tree the next layer may be. In `Fn<A, Fn<B, R>>`, each `Fn<…>` is a layer. */
const LONGEST_PATH = 5;
const FOLD_COST = 14;

/** The child to take at each node, from one layer down to the next. */
type Path = readonly number[];

const childrenOf = (tree: Tree): readonly Tree[] =>
  tree.kind === "list" ? tree.items : tree.kind === "group" ? [tree.body] : [];

/** Whether two nodes may be layers of one fold: `Fn<…>` and `Fn<…>`, but not `Fn<…>` and `List<…>`. */
function isAlike(a: Tree, b: Tree): boolean {
  if (a.kind === "group") return b.kind === "group" && a.open === b.open;
  if (a.kind === "word") return b.kind === "word" && a.text.replace(/\d+/g, "") === b.text.replace(/\d+/g, "");
  if (b.kind !== "list" || a.separator !== b.separator || a.items.length !== b.items.length) return false;
  return a.separator !== "" || a.items.every((item, index) => isAlike(item, b.items[index]!));
}

function pathsToNextLayer(layer: Tree): Path[] {
  const paths: Path[] = [];
  const visit = (tree: Tree, path: Path): void => {
    if (path.length > 0 && isAlike(tree, layer)) paths.push(path);
    else if (path.length < LONGEST_PATH) childrenOf(tree).forEach((child, index) => visit(child, [...path, index]));
  };
  visit(layer, []);
  return paths;
}

/** Takes the outer layer off, if it is built like that of `model`. */
function peel(tree: Tree, model: Tree, [index, ...rest]: Path): { layer: Tree; inner: Tree } | undefined {
  if (index === undefined) return { layer: word(SO_FAR), inner: tree };
  if (tree.kind === "word" || !isAlike(tree, model)) return undefined;
  const peeled = peel(childrenOf(tree)[index]!, childrenOf(model)[index]!, rest);
  if (!peeled) return undefined;
  const layer =
    tree.kind === "group"
      ? group(tree.open, peeled.layer, tree.close)
      : list(tree.separator, tree.items.with(index, peeled.layer));
  return { layer, inner: peeled.inner };
}

function unnest({ values, tree }: Sample, model: Tree, path: Path): Sample & { readonly layers: readonly Tree[] } {
  const layers: Tree[] = [];
  for (let peeled; (peeled = peel(tree, model, path)); tree = peeled.inner) layers.unshift(peeled.layer);
  return { values, tree, layers };
}

export function inferFolds(samples: readonly Sample[], infer: Infer): Inferred[] {
  const longest = least(samples, ({ tree }) => -tree.text.length)!;
  const shortest = least(samples, ({ tree }) => tree.text.length)!;
  const model = longest.tree;
  // Each layer adds a pair of brackets, at the least.
  if (model.text.length < shortest.tree.text.length + 4 || model.text.includes(SO_FAR)) return [];
  return pathsToNextLayer(model).flatMap((path) => {
    if (unnest(longest, model, path).layers.length === unnest(shortest, model, path).layers.length) return [];
    const nests = samples.map((sample) => unnest(sample, model, path));
    const depths = nests.map(({ layers }) => layers.length);
    const depth = fitFormula(nests, depths);
    const seed = depth && infer(nests);
    if (!depth || !seed) return [];
    const body = infer(
      nests.flatMap(({ values, layers }) => layers.map((tree, turn) => ({ values: [...values, turn + 1], tree }))),
    );
    if (!body) return [];
    const shape = { kind: "fold", count: depth.formula, seed: seed.shape, body: body.shape } as const;
    return [{ shape, cost: seed.cost + body.cost + FOLD_COST }];
  });
}

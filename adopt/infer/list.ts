// One shape for lists of different lengths. `R, T1` and `R, T1, T2` give the item `R`, and then a repeat of `T#i`.
import { add, constant, fitFormula, formulaValue, type Formula } from "./formula.js";
import type { Inferred, Sample, Shape } from "./shape.js";
import { asList, list } from "../find/tree.js";

export type Infer = (samples: readonly Sample[]) => Inferred | undefined;

/** The most items that one turn of all the repeats in a list may add. */
const LONGEST_TURN = 12;
const REPEAT_COST = 4;

interface Prefix {
  readonly items: readonly Shape[];
  readonly cost: number;
}

/**
 * A shortest-path search over all the lists at once. Each has `shortest + stride * growth` items, where `growth` is 0
 * for the shortest: `K1, V1, R` and `K1, V1, K2, V2, R` have a stride of 2. So the pair (`fixed`, `grown`) names one place
 * in every list, at index `fixed + grown * growth`. A move passes one item, or a repeat of `width` items a turn.
 */
export function inferList(samples: readonly Sample[], separator: string, infer: Infer): Inferred | undefined {
  const lists = samples.map(({ values, tree }) => ({ values, items: asList(tree, separator) }));
  const lengths = lists.map(({ items }) => items.length);
  const shortest = Math.min(...lengths);
  const fit = fitFormula(samples, lengths);
  if (fit ? fit.stride > LONGEST_TURN : lengths.some((length) => length !== shortest)) return undefined;
  const stride = fit?.stride ?? 0;
  const growth: Formula = fit ? growthOf(fit.formula, shortest, stride) : constant(0);

  const growths = samples.map(({ values }) => formulaValue(growth, values));

  const inferItem = (fixed: number, grown: number): Inferred | undefined =>
    infer(lists.map(({ values, items }, at) => ({ values, tree: items[fixed + grown * growths[at]!]! })));
  const inferTurn = (fixed: number, grown: number, width: number, fewest: number): Inferred | undefined => {
    const turns: Sample[] = [];
    for (const [at, { values, items }] of lists.entries()) {
      const start = fixed + grown * growths[at]!;
      for (let turn = 0; turn < growths[at]! + fewest; turn++) {
        const tree = list(separator, items.slice(start + turn * width, start + (turn + 1) * width));
        turns.push({ values: [...values, turn + 1], tree });
      }
    }
    return infer(turns);
  };

  const best = Array.from({ length: stride + 1 }, () => Array<Prefix | undefined>(shortest + 1));
  const reach = (fixed: number, grown: number, from: Prefix, item: Shape, cost: number): void => {
    const total = from.cost + cost + separator.length;
    if (total < (best[grown]![fixed]?.cost ?? Infinity))
      best[grown]![fixed] = { items: [...from.items, item], cost: total };
  };
  best[0]![0] = { items: [], cost: 0 };
  for (let grown = 0; grown <= stride; grown++) {
    for (let fixed = 0; fixed <= shortest; fixed++) {
      const from = best[grown]![fixed];
      if (!from) continue;
      const item = fixed < shortest ? inferItem(fixed, grown) : undefined;
      if (item) reach(fixed + 1, grown, from, item.shape, item.cost);
      for (let width = 1; grown + width <= stride; width++) {
        for (let fewest = 0; fixed + fewest * width <= shortest; fewest++) {
          const turn = inferTurn(fixed, grown, width, fewest);
          // `T, T2, T3` is only seen as a series once it has three names, so a miss with no extra turn isn't final.
          if (!turn && fewest > 0) break;
          if (!turn) continue;
          const count = add(growth, constant(fewest));
          const repeat = { kind: "repeat", count, separator, body: turn.shape, mayBeEmpty: fewest === 0 } as const;
          reach(fixed + fewest * width, grown + width, from, repeat, turn.cost + REPEAT_COST);
        }
      }
    }
  }
  const whole = best[stride]![shortest];
  return whole && { shape: { kind: "list", separator, items: whole.items }, cost: whole.cost };
}

function growthOf(length: Formula, shortest: number, stride: number): Formula {
  return { constant: (length.constant - shortest) / stride, factors: length.factors.map((factor) => factor / stride) };
}

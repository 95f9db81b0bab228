// Ways to cut up an array, and to choose from one.

/** Splits the list at each item that fails the test, and drops those items. A row may be empty. */
export function rowsWhere<Item>(items: readonly Item[], passes: (item: Item) => boolean): Item[][] {
  const rows: Item[][] = [[]];
  for (const item of items) {
    if (passes(item)) rows.at(-1)!.push(item);
    else rows.push([]);
  }
  return rows;
}

/** Splits the list wherever an item doesn't belong with the one before it. No row is empty. */
export function neighbours<Item>(items: readonly Item[], belong: (before: Item, item: Item) => boolean): Item[][] {
  const rows: Item[][] = [];
  for (const [index, item] of items.entries()) {
    if (index > 0 && belong(items[index - 1]!, item)) rows.at(-1)!.push(item);
    else rows.push([item]);
  }
  return rows;
}

/** The first of the options that measure least. Undefined where there is none. */
export function least<Option>(options: readonly Option[], measure: (option: Option) => number): Option | undefined {
  const sizes = options.map(measure);
  return options[sizes.indexOf(sizes.reduce((a, b) => Math.min(a, b), Infinity))];
}

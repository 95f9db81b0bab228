export interface Group<Key, T> {
  readonly key: Key;
  readonly items: T[];
}

/** Gives the result of `transform` for each item. */
export function map<T, U>(items: readonly T[], transform: (item: T) => U): U[] {
  return items.map((item) => transform(item));
}

/** Keeps the items that pass a type guard, and narrows their type. */
export function filter<T, U extends T>(items: readonly T[], test: (item: T) => item is U): U[];
/** Keeps the items that pass `test`. */
export function filter<T>(items: readonly T[], test: (item: T) => boolean): T[];
export function filter<T>(items: readonly T[], test: (item: T) => boolean): T[] {
  return items.filter((item) => test(item));
}

/** Groups the items by key, in the order in which the keys first appear. */
export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Group<Key, T>[] {
  const groups = new Map<Key, Group<Key, T>>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? { key, items: [] };
    group.items.push(item);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** Gives the items from `start` up to `end`, or up to the last one. */
export function slice<T>(items: readonly T[], start: number, end?: number): T[] {
  return items.slice(start, end);
}

/** The map's value for `key`. If it has none, `make` gives one, and the map keeps it. */
export function getOrAdd<Key, Value>(
  map: Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  if (!map.has(key)) map.set(key, make(key));
  return map.get(key) as Value;
}

/** The items by their keys, in their order. An item whose key is undefined is left out. */
export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key | undefined): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined) getOrAdd(groups, key, () => []).push(item);
  }
  return groups;
}

/** The map's value for `key`. If it has none, `make` gives one, and the map keeps it. */
export function getOrAdd<Key, Value>(
  map: Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  if (!map.has(key)) map.set(key, make(key));
  return map.get(key) as Value;
}

interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value that `store` has for `key`. The first time, it is computed and stored, even if it is undefined. */
export function remembered<Key, Value>(store: Store<Key, Value>, key: Key, compute: () => NoInfer<Value>): Value {
  if (!store.has(key)) store.set(key, compute());
  return store.get(key) as Value;
}

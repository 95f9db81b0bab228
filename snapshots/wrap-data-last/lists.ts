export const size: number = 3;

/**
 * Changes each item.
 * @param list The items.
 * @param change What to do to one.
 */
export function map<A, B>(list: readonly A[], change: (item: A) => B): B[] {
  return list.map(change);
}

export function append<A, B>(list: readonly A[], item: B): (A | B)[] {
  return [...list, item];
}

export function isFilled<A>(list: readonly A[], least: number): list is readonly [A, ...A[]] {
  return list.length >= least;
}

export function repeat(text: string, count: number): string;
export function repeat<A>(list: A[], count: number): A[];
export function repeat<A>(data: string | A[], count: number): string | A[] {
  return typeof data === "string" ? data.repeat(count) : Array.from({ length: count }, () => data).flat() as A[];
}

export function* walk<A>(list: readonly A[], step?: number): Generator<A, number, undefined> {
  for (let at = 0; at < list.length; at += step ?? 1) yield list[at]!;
  return arguments.length;
}

export function empty(): never[] {
  return [];
}

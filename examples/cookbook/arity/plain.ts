/** A tuple of `N` elements, for a literal `N`. */
export type Exactly<N extends number, T, Done extends T[] = []> = Done["length"] extends N
  ? Done
  : Exactly<N, T, [...Done, T]>;

export type AtMost<N extends number, T> = Partial<Exactly<N, T>>;

/** At least one argument. */
export function longest(first: string, ...others: string[]): string {
  return others.reduce((best, word) => (word.length > best.length ? word : best), first);
}

/** A grid of `N` dimensions. */
export class Grid<N extends number> {
  readonly #marked: unknown[][] = [];

  /** Exactly N arguments. */
  mark(...cell: Exactly<N, number>): void {
    this.#marked.push(cell);
  }

  /** At most N arguments: counts the marked cells whose coordinates start so. */
  count(...start: AtMost<N, number> & unknown[]): number {
    return this.#marked.filter((cell) => start.every((value, axis) => value === cell[axis])).length;
  }
}

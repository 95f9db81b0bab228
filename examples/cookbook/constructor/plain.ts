/** Holds any number of values, and keeps the type of each. */
export class Row<Cells extends unknown[]> {
  readonly cells: Cells;

  constructor(...cells: Cells) {
    this.cells = cells;
  }
}

/** Passes its arguments on to any constructor. */
export function create<Args extends unknown[], T>(Class: new (...args: Args) => T, ...args: Args): T {
  return new Class(...args);
}

export interface Table<Row> {
  readonly name: string;
  readonly rows: Row[];
}

/** Stands in for a database driver: each query names its table first. */
export class Database {
  #open = true;

  /**
   * Adds rows.
   * @param table Where they go.
   * @param rows The new rows.
   */
  insert<Row>(table: Table<Row>, ...rows: Row[]): void {
    this.#rowsOf(table).push(...rows);
  }

  /** Gives the rows in which `column` holds `value`. */
  where<Row, Column extends keyof Row>(table: Table<Row>, column: Column, value: Row[Column]): Row[] {
    return this.#rowsOf(table).filter((row) => row[column] === value);
  }

  /** Counts the rows that pass `test`, or all of them. */
  count<Row>(table: Table<Row>, test?: (row: Row) => boolean): number {
    return this.#rowsOf(table).filter((row) => test?.(row) ?? true).length;
  }

  /** Ends the connection. */
  close(): void {
    this.#open = false;
  }

  #rowsOf<Row>(table: Table<Row>): Row[] {
    if (!this.#open) throw new Error(`Can't reach ${table.name}: the database is closed.`);
    return table.rows;
  }
}

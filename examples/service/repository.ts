import type { Database, Table } from "./database.js";

/** The queries of a database, bound to one table. */
export class Repository<Row> {
  private readonly database: Database;
  private readonly table: Table<Row>;

  constructor(database: Database, table: Table<Row>) {
    this.database = database;
    this.table = table;
  }

  isEmpty(): boolean {
    return this.count() === 0;
  }

  // @argsmith forward plain * to this.database with <Row>(this.table, ...)
  // #region argsmith: generated, do not edit
  /**
   * Adds rows.
   * @param rows The new rows.
   */
  insert(...rows: Row[]): void {
    this.database.insert<Row>(this.table, ...rows);
  }

  /** Gives the rows in which `column` holds `value`. */
  where<Column extends keyof Row>(column: Column, value: Row[Column]): Row[] {
    return this.database.where<Row, Column>(this.table, column, value);
  }

  /** Counts the rows that pass `test`, or all of them. */
  count(test?: (row: Row) => boolean): number {
    return this.database.count<Row>(this.table, test);
  }
  // #endregion argsmith
}

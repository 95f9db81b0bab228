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

  // @argsmith forward * to this.database with <Row>(this.table, ...)
}

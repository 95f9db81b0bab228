export class Refunds {
  limit: number = 10;

  /** Pays an order back. */
  create(order: number, reason?: string): string {
    return `refund ${order} ${arguments.length} ${reason}`;
  }

  *all<T>(tag: T): Generator<T, void, undefined> {
    yield tag;
  }

  capped(limit: number): this {
    this.limit = limit;
    return this;
  }
}

export class Orders {
  /** Money that goes back. */
  readonly refunds: Refunds = new Refunds();

  /** One order. */
  get(id: number): Promise<string>;
  /** Several. */
  get(ids: number[]): Promise<string[]>;
  async get(id: number | number[]): Promise<string | string[]> {
    return Array.isArray(id) ? id.map(String) : String(id);
  }

  "mark-paid"(id: number): number {
    return id;
  }
}

export class Shop {
  readonly orders: Orders = new Orders();
  readonly tags: Map<string, number> = new Map();

  ping(): string {
    return "pong";
  }
}

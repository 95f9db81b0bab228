class Ticket {
  private readonly number: number = 7;
  size(): number {
    return this.number;
  }
}

type ItemOf<T> = T extends readonly (infer Item)[] ? Item : T;

export class Shelf<Key, Row> {
  last?: ItemOf<Row>;

  reserve(_key: Key): Ticket {
    return new Ticket();
  }

  swap<A extends string>(a: Key, b: Key): A;
  swap(a: Key, b: unknown, depth?: number): asserts b is string;
  swap(): unknown {
    return undefined;
  }
}

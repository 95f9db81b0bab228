/** A category and all below it. */
interface Category<Id> extends Named {
  id: Id;
  /** In the order of display. */
  children: Category<Id>[];
  map<Next>(change: (id: Id) => Next): Category<Next>;
}

interface Named {
  name: string;
}

type Json = string | number | Json[] | { [key: string]: Json };

type Public<Key> = Key extends `_${string}` ? never : Key;

type Changed<Value> = { [Key in keyof Value]: boolean };

type Only<Row, Keys extends keyof Row> = { [Key in Keys]: Row[Key] };

class Cursor<Row> {
  readonly row: Row;

  constructor(row: Row) {
    this.row = row;
  }

  next(): Cursor<Row> {
    return this;
  }
}

export interface User {
  readonly id: number;
  nickname?: string;
  _hash: string;
}

export function category<Id>(id: Id): Category<Id>;
export function category(): Category<null>;
export function category(id: unknown = null): Category<unknown> {
  return { id, name: "all", children: [], map: (change) => category(change(id)) };
}

export function size<Extra>(value: Json, extra: Extra): [number, Extra] {
  return [JSON.stringify(value).length, extra];
}

export class Table<Row extends object> {
  keys<Other extends object>(other: Other): Public<keyof Other>[] {
    return Object.keys(other).filter((key) => !key.startsWith("_")) as Public<keyof Other>[];
  }

  changes<Key extends keyof Row>(_key: Key): Changed<Row[Key]> {
    return [false] as Changed<Row[Key]>;
  }

  open<First>(first: First): Cursor<First> {
    return new Cursor(first);
  }
}

export const summary = (user: User): Only<User, "id" | "nickname"> => user;

export class Column<Value> {
  boxed(value: Value): Value extends string ? [Value] : never;
  boxed(): undefined;
  boxed(value?: Value): unknown {
    return value && [value];
  }
}

export class Field<Holder extends { value: unknown }> {
  isText(): Holder["value"] extends string ? true : false;
  isText(strict: true): boolean;
  isText(): boolean {
    return false;
  }
}

export class Picker<Item, All> {
  fallback?: never;

  pick(item: Item): Item extends string ? All : never;
  pick(): undefined;
  pick(item?: Item): unknown {
    return item && [item];
  }
}

type Counts<Keys extends string> = { [Key in Keys]: number };

export const count = (): Counts<keyof { nickname?: string }> => ({ nickname: 1 });

import type Start from "./units.js";
import type * as units from "./units.js";
import type { Geo, Item as Entry } from "./units.js";

export declare class Base<Value> {
  peek(): Value[];
  lookUp(): Value["length" & keyof Value];
}

export declare class Crate<Content, Label = "plain"> extends Base<Content> {
  label: Label;
  /** Its own `Item` must not hide the wrapper's. */
  swap<Item>(item: Item, old: Content): [Item, Content];
  visit(visitor: <Item>(item: Item, content: Content) => void): void;
  kind(): Content extends string ? "text" : "other";
  flags(): { [Key in keyof Content]: boolean };
  clone(): this;
  merge(others: Promise<this>[]): void;
}

type Pair<Half> = { left: Half; right: Half };
interface Settings {
  depth: number;
}
interface Tree {
  children: Tree[];
}
declare class Token<Value> {
  private value: Value;
}

export declare class Keeper {
  settings: Settings;
  token: Token<string>;
  grow(tree: Tree, ...more: Tree[]): Tree;
  issue<Value>(value: Value): Token<Value>;
  redeem<Value>(token: Token<Value>): Value;
  halves<Half>(pair: Pair<Half | null>): Half;
  tune(settings: Settings): void;
  tune(depth: number, settings: Settings): void;
}

export declare function walk(from: Start, to: Geo.Point, step: units.Metres, via: import("./units.js").Item): Entry;
export declare function echo(echo: string, again: typeof echo): typeof echo;
export declare function open(request: Request, ...args: [...keys: string[], done: () => void]): void;
export declare function empty<const Tag extends string, Unused = never>(): Tag[];
export declare function configure(options: {
  /** How long to wait. */
  // @ts-ignore: this is about the line below
  timeout: number; // in seconds
}): void;
export declare function pair({ id }: Entry, { ...other }: Entry, [first]: string[]): void;

export function padded(width: number = 4, text: string): string {
  return text.padStart(width);
}

export {};

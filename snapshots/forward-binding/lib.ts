export interface Events {
  move: { x: number };
  quit: undefined;
}

export interface Shelf<Item> {
  items: Item[];
}

export class Bus {
  readonly sent: unknown[][] = [];
  handler = (event: string, times: number): string => event.repeat(times);

  /**
   * Sends an event.
   *
   * @typeParam Name The event's name.
   * @param name Which event,
   *   by its name.
   * @param detail What happened.
   */
  send<Name extends keyof Events>(name: Name, detail: Events[Name]): number {
    return this.sent.push([name, detail]);
  }

  log(...words: string[]): string {
    return words.join(" ");
  }

  cached<Value>(key: string | Shelf<Value>, make: () => Value): Value {
    return typeof key === "string" ? make() : key.items[0]!;
  }

  wait(milliseconds: number): number {
    return milliseconds;
  }
}

export class Clerk {
  pick<Item, Key extends keyof Item>(shelf: Shelf<Item>, key: Key): Item[Key][] {
    return shelf.items.map((item) => item[key]);
  }

  holds<Item>(shelf: Shelf<Item>, value: unknown): value is Item {
    return shelf.items.includes(value as Item);
  }

  sum<Item extends number>(shelf: Shelf<Item>): number {
    return shelf.items.reduce((sum, item) => sum + item, 0);
  }

  count(shelf: Shelf<unknown>): number {
    return shelf.items.length;
  }
}

export function clamp(value: number, low?: number, high?: number): number[] {
  return [value, low ?? -1, high ?? -1, arguments.length];
}

export function request(options: { method: "GET" | "PUT"; range: [number, number] }, path: string): string {
  return `${options.method} ${path} ${options.range.join("-")}`;
}

export function place(...args: [row: number, column: number, label?: string]): string {
  return args.join(":");
}

/** @param value What to test. */
export function isText(value: unknown, strict: boolean): value is string {
  return typeof value === "string" || !strict;
}

export function each<Item>(visit: (item: string) => Item, items: string[]): Item[] {
  return items.map(visit);
}

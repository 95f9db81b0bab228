export interface Ticket<T> extends Promise<T> {
  cancel(): void;
}

export class Library {
  open: boolean = true;

  count(shelf?: string): number {
    return shelf?.length ?? 0;
  }

  lend(title: string): Promise<string>;
  lend(titles: string[]): Promise<string[]>;
  async lend(wanted: string | string[]): Promise<string | string[]> {
    return wanted;
  }

  reserve(title: string): Ticket<string>;
  reserve(id: number): Promise<number>;
  async reserve(key: string | number): Promise<string | number> {
    return key;
  }

  *titles(): Generator<string, number, undefined> {
    yield "Emma";
    return 1;
  }

  pages<T>(first: T): AsyncGenerator<T, void, undefined>;
  pages<T>(first: T, second: T): AsyncGenerator<T, void, undefined>;
  async *pages<T>(...all: T[]): AsyncGenerator<T, void, undefined> {
    yield* all;
  }

  find(title: string): string;
  find(id: number): Promise<string>;
  find(key: string | number): string | Promise<string> {
    return typeof key === "string" ? key : Promise.resolve(`book ${key}`);
  }

  /** @deprecated Use `lend`. */
  async borrow(): Promise<void> {}
}

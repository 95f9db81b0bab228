export class Pen {
  lift(height: number = 1): number {
    return height;
  }
}

export class Canvas {
  readonly pen: Pen = new Pen();
  readonly strokes: string[] = [];

  /**
   * Draws a line.
   * @param canvas Its label, which has the name of the given parameter.
   */
  line(canvas: string, width?: number): number {
    return this.strokes.push(`${canvas} ${arguments.length} ${width}`);
  }

  at(): string[];
  at(index: number): string | undefined;
  at(index?: number): string[] | string | undefined {
    return index === undefined ? this.strokes : this.strokes[index];
  }

  isLabel(value: unknown): value is string {
    return typeof value === "string";
  }
}

export class Table<Row> {
  readonly #make: new () => Row;

  constructor(make: new () => Row) {
    this.#make = make;
  }

  column<T extends keyof Row>(key: T): Row[T][] {
    return [new this.#make()[key]];
  }

  take(): Row;
  take(count: number): Row[];
  take(count?: number): Row | Row[] {
    return count === undefined ? new this.#make() : [new this.#make()];
  }
}

export function describe(this: { name: string }, greeting: string): string {
  return `${greeting} ${this.name}`;
}

export class Meter {
  #level = 0;
  #limit = 9;

  get level(): number {
    return this.#level;
  }

  private set level(value: number) {
    this.#level = value;
  }

  get limit(): number {
    return this.#limit;
  }

  protected set limit(value: number) {
    this.#limit = value;
  }

  raise(): void {
    this.level++;
  }

  /**
   * Zeroes the meter.
   * @internal
   */
  reset(): void {
    this.#level = 0;
  }

  // @internal
  probe(): number {
    return this.#limit;
  }
}

export abstract class Shape {
  abstract readonly corners: number;
  abstract area(scale: number): number;

  describe(): string {
    return `${this.corners} corners, ${this.area(1)} square metres`;
  }
}

export class Square extends Shape {
  readonly corners: number = 4;

  area(scale: number): number {
    return 9 * scale;
  }
}

export interface Source {
  /**
   * Gives the next line.
   * @deprecated Use `take`.
   */
  read(): string;
  /** One line. */
  take(): string;
  /** That many lines. */
  take(count: number): string[];
  /** Stops reading. */
  close(): void;
}

export class Lines implements Source {
  /** @inheritdoc */
  read(): string {
    return "a";
  }

  /** {@inheritDoc} */
  take(): string;
  /** {@inheritDoc} */
  take(count: number): string[];
  take(count?: number): string | string[] {
    return count === undefined ? "a" : [];
  }

  /**
   * {@inheritDoc Source.close}
   * @remarks It may be called twice.
   */
  end(): void {}

  close(): void {}
}

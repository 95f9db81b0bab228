export class Counter {
  total: number = 0;
  readonly step: number = 1;
  unit?: string;

  add(amount: number = this.step): this {
    this.total += amount;
    return this;
  }

  toString(): string {
    return "a counter";
  }

  read(): number {
    return this.total;
  }
}

export const counter: Counter = new Counter();

export function twice(value: number): number {
  return value * 2;
}

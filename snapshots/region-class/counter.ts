export type Step = 1 | 10;

export class Counter {
  total = 0;

  /** Counts up. */
  add(step: Step): number {
    return (this.total += step);
  }
}

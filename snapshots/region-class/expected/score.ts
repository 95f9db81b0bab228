import { Counter } from "./counter.js";
// #region argsmith: generated, do not edit
import type { Step } from "./counter.js";
// #endregion argsmith

export class Score {
  readonly   #counter = new Counter()

  // @argsmith forward { add as award, total } to this.#counter
  // #region argsmith: generated, do not edit
  /** Counts up. */
  award(step: Step): number {
    return this.#counter.add(step);
  }

  get total(): number {
    return this.#counter.total;
  }

  set total(value: number) {
    this.#counter.total = value;
  }
  // #endregion argsmith

  // @argsmith overloads 1..2 {
  //   tag<#(T#i)>(#(tag#i: T#i)): [number, #(T#i)];
  // }
  // #region argsmith: generated, do not edit
  tag<T1>(tag1: T1): [number, T1];
  tag<T1, T2>(tag1: T1, tag2: T2): [number, T1, T2];
  // #endregion argsmith
  tag(...tags: unknown[]): unknown[] { return [this.total, ...tags] }
}

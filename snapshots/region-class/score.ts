import { Counter } from "./counter.js";

export class Score {
  readonly   #counter = new Counter()

  // @argsmith forward { add as award, total } to this.#counter

  // @argsmith overloads 1..2 {
  //   tag<#(T#i)>(#(tag#i: T#i)): [number, #(T#i)];
  // }
  tag(...tags: unknown[]): unknown[] { return [this.total, ...tags] }
}

import assert from "node:assert/strict";
import { same } from "../same.js";
import { type BatchCut, isTextLater, longestLater, PARAMETERS } from "./signatures.gen.js";

const later = longestLater(["a"], 2, ["b", "c"], ["d", "e", "f"]);
assert.deepEqual(same<() => string[] | undefined>().as(later)(), ["b", "c"]);
// @ts-expect-error: the type parameter keeps its constraint.
longestLater(5);

// A predicate's result is a plain boolean.
assert.equal(same<() => boolean>().as(isTextLater("a"))(), true);

assert.deepEqual(PARAMETERS, [
  { index: 1, param: "first: T", arg: "first", optional: false, rest: false },
  { index: 2, param: "limit?: number", arg: "limit", optional: true, rest: false },
  { index: 3, param: "...others: T[]", arg: "...others", optional: false, rest: true },
]);

export function types(cutAll: BatchCut): void {
  same<string[]>().as(cutAll(["ab"], { start: 0, end: 1 }));
  same<string[][]>().as(cutAll(["ab"], [{ start: 0, end: 1 }]));
}

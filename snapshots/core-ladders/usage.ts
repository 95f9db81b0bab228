import assert from "node:assert/strict";
import { same } from "../same.js";
import { Chain, fill, merge } from "./ladders.gen.js";

const chain = new Chain<string>("four");
assert.equal(same<string>().as(chain.through()), "four");
const even = chain.through(
  (word) => word.length,
  (length) => length % 2 === 0,
);
assert.equal(same<boolean>().as(even), true);

const merged = merge({ a: 1 }, { b: "b" });
assert.deepEqual(same<{ a: number } & { b: string }>().as(merged), { a: 1, b: "b" });
assert.deepEqual(same<[number]>().as(fill(null, 7)), [7]);

// @ts-expect-error: the ladder has three rungs
void (() => merge({}, {}, {}, {}));

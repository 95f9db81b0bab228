import assert from "node:assert/strict";
import { same } from "../same.js";
import { priceOf, spread, spread2, Till, withNothing, withRange, withWords } from "./queue.gen.js";

const count = (...values: unknown[]): number => values.length;

assert.deepEqual([withRange(count, [1]), withRange(count, [1, 2]), withRange(count, [1, 2, 3] as const)], [1, 2, 3]);
assert.equal(withNothing(count, []), 0);
assert.equal(withWords(count, [true, "a", "b"]), 3);
assert.equal(priceOf([250]), "2.5 EUR from 1");
assert.equal(Till.ring([100, "CHF"]), "1 CHF from 2");
assert.equal(same<number>().as(spread2(Math.pow, [2, 3])), 8);
assert.deepEqual([spread(count, []), spread(count, [1, 2]), spread(count, [1, 2, 3])], [0, 2, 3]);

// @ts-expect-error: an element is missing
void (() => spread(Math.pow, [2]));

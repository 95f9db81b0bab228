import assert from "node:assert/strict";
import { same } from "../same.js";
import { zip } from "./zip.gen.js";

const names: readonly string[] = ["ash", "elm", "oak"];
const heights = [30, 25];

const single = zip(heights);
assert.deepEqual(same<[number][]>().as(single), [[30], [25]]);

// The shortest array sets the length, in any place.
const rows = zip(names, heights);
assert.deepEqual(same<[string, number][]>().as(rows), [
  ["ash", 30],
  ["elm", 25],
]);
assert.equal(zip(heights, names).length, 2);
assert.deepEqual(zip(names, []), []);
assert.deepEqual(zip([undefined], names), [[undefined, "ash"]]);

// A call past the top rung uses every array, and keeps the types of the first two.
const wide = zip(names, heights, [true]);
assert.deepEqual(same<[string, number, ...unknown[]][]>().as(wide), [["ash", 30, true]]);

// @ts-expect-error: it needs an array.
assert.deepEqual(zip(), []);

// The spread rows of a table give its columns.
const table = [heights, [3, 2], [1, 0]];
const columns = zip(...table);
assert.deepEqual(same<number[][]>().as(columns), [
  [30, 3, 1],
  [25, 2, 0],
]);
assert.deepEqual(zip(...table.slice(3)), []);

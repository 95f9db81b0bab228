import assert from "node:assert/strict";
import { Grid, longest } from "./plain.js";
import { length2, length3, vector3 } from "./vectors.gen.js";

assert.equal(longest("ash", "willow", "elm"), "willow");
// @ts-expect-error: one argument is the least.
longest();

const grid = new Grid<3>();
grid.mark(1, 2, 3);
grid.mark(1, 5, 0);
assert.deepEqual([grid.count(), grid.count(1), grid.count(1, 5)], [2, 2, 1]);
// @ts-expect-error: three arguments are the most.
grid.count(1, 2, 3, 4);
// @ts-expect-error: it takes exactly three.
grid.mark(1, 2);

assert.equal(length2(3, 4), 5);
assert.equal(length3(...vector3(0, 7)), 7);
// @ts-expect-error: `z` is missing.
length3(3, 4);

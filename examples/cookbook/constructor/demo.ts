import assert from "node:assert/strict";
import { create, Row } from "./plain.js";
import { Polynomial } from "./polynomial.js";

const cells: [string, number] = new Row("oak", 80).cells;
assert.deepEqual(cells, ["oak", 80]);
assert.equal(create(URL, "/menu", "https://example.com").href, "https://example.com/menu");

assert.equal(new Polynomial(2, 1).at(10), 21);
assert.equal(new Polynomial(3, 2, 1).at(10), 321);
// @ts-expect-error: the ladder ends at the third degree.
new Polynomial(5, 4, 3, 2, 1);

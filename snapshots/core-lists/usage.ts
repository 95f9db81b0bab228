import assert from "node:assert/strict";
import { compare, EMPTY, label, ship, weave } from "./parcels.gen.js";

assert.deepEqual(ship(...EMPTY, ["cold"]), [0, "kg", ["cold"]]);
assert.deepEqual(ship(1, "lb", [], "by Friday"), [1, "lb", [], "by Friday"]);
assert.deepEqual(compare(1, "kg", 2, "lb"), [1, "kg", 2, "lb"]);
assert.deepEqual(label("kg", 1, new Date(0)), ["kg", 1, new Date(0)]);
assert.deepEqual(weave(1, true, 2n), [1, true, 2n]);

// @ts-expect-error: the unit comes with the included list
void (() => ship(1, "stone", []));

import assert from "node:assert/strict";
import { same } from "../same.js";
import { Meter, nested0, nested2, row2, warning, type Either2 } from "./meter.gen.js";

assert.deepEqual([new Meter().kilowatts, new Meter().megawatts], [2000, 2]);
assert.equal(warning, 'Ends a "string" and a */ comment');
assert.deepEqual([nested0, nested2, row2], ["core", [["core"]], [1, 2]]);
void ((value: Either2<Date, null>) => same<Date | null>().as(value));

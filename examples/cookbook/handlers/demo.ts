import assert from "node:assert/strict";
import { type Handlers, visit } from "./cells.gen.js";

const csv: Handlers<string> = {
  onNumber: (cell) => cell.toFixed(2),
  onString: (cell) => `"${cell}"`,
  onDate: (cell) => cell.toISOString().slice(0, 10),
};

assert.deepEqual(visit(csv, new Date(0), "rent", 950), ["1970-01-01", '"rent"', "950.00"]);
// @ts-expect-error: no handler takes a boolean.
assert.throws(() => visit(csv, true), TypeError);

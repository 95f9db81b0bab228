import assert from "node:assert/strict";
import { convert } from "./convert.gen.js";

const big: bigint = convert.string.bigint("9007199254740993");
assert.equal(convert.bigint.string(big + 1n), "9007199254740994");
assert.equal(convert.bigint.number(convert.number.bigint(12)), 12);
// @ts-expect-error: the table has no diagonal.
assert.equal(convert.number.number, undefined);

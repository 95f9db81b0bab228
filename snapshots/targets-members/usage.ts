import assert from "node:assert/strict";
import { Square } from "./lib.js";
import { Framed, Gauge, Limited } from "./wrappers.gen.js";

const gauge = new Gauge();
gauge.raise();
assert.equal(gauge.level, 1);
// @ts-expect-error: the setter is private
assert.throws(() => (gauge.level = 5));
// @ts-expect-error: the setter is protected
assert.throws(() => (gauge.limit = 5));

const limited = new Limited();
limited.most = 3;
assert.equal(limited.limit, 3);

assert.equal(new Framed(new Square()).describe(), "4 corners, 9 square metres");

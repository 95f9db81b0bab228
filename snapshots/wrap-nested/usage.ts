import assert from "node:assert/strict";
import { same } from "../same.js";
import { Shop } from "./shop.js";
import { orders, Statics, Traced, watching } from "./traced.gen.js";

const traced = new Traced();
assert.deepEqual(same<string[]>().as(await traced.orders.get([1])), ["1"]);
assert.deepEqual(same<string[]>().as([...traced.orders.refunds.all<string>("a")]), ["a"]);
assert.deepEqual(traced.calls, ["orders.get", "orders.refunds.all"]);
assert.equal(traced.orders.refunds.create(1), "refund 1 1 undefined");
assert.equal(traced.refund(1, "late"), "refund 1 2 late");
assert.equal(traced.orders["mark-paid"](4), 4);
assert.ok(traced.tags instanceof Map);

// The nested objects stay, and the target is looked up at each call.
const { refunds } = traced.orders;
traced.shop = new Shop();
assert.equal(refunds.capped(3), traced.orders.refunds);
assert.equal(traced.shop.orders.refunds.limit, 3);
refunds.limit = 4;
assert.equal(traced.shop.orders.refunds.limit, 4);
// @ts-expect-error: they are read-only
void (() => (traced.orders.refunds = refunds));

assert.equal(await Statics.orders.getNow(2), "2");
assert.equal(same<string>().as(await orders.get(2)), "2");
assert.equal(orders.refunds.create(2), "refund 2 1 undefined");

const watched = watching([]);
assert.equal(watched.orders, watched.orders);
assert.deepEqual([await watched.orders.get(5), watched.orders.refunds.limit, watched.calls], ["5", 10, ["orders.get"]]);

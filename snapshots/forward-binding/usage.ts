import assert from "node:assert/strict";
import { same } from "../same.js";
import * as api from "./api.gen.js";
import { Bus, Clerk } from "./lib.js";

const bus = new Bus();
const mover = new api.Mover(bus);
same<(detail: { x: number }) => number>().as(mover.send);
mover.send({ x: 1 });
assert.deepEqual(bus.sent, [["move", { x: 1 }]]);
assert.equal(mover.log("to", "a"), "move to a");
assert.equal(mover.handler(2), "movemove");
assert.equal(same<Date>().as(mover.cached(() => new Date(0))).getTime(), 0);
assert.deepEqual(["wait" in mover, "sent" in mover], [false, false]);

const stock = new api.Stock(new Clerk(), { items: [{ name: "tea", price: 3 }] });
assert.deepEqual(same<number[]>().as(stock.pick("price")), [3]);
assert.deepEqual(same<string[]>().as(stock.typedPick("name")), ["tea"]);
assert.equal(stock.count(), 1);
assert.deepEqual(["sum" in stock, "typedSum" in stock, "typedCount" in stock], [false, false, false]);

assert.deepEqual(api.above(undefined, 5), [5, -1, -1, 2]);
assert.deepEqual(api.upTo(5), [5, -1, 9, 3]);
assert.deepEqual([api.within(1, 5), api.within(1, 5, 7)], [[5, 1, -1, 2], [5, 1, 7, 3]]);
assert.deepEqual(api.zero(), [0, -1, -1, 1]);
assert.equal(api.get("/a"), "GET /a 0-9");
assert.deepEqual([api.inFirstRow(2), api.inFirstRow(2, "b")], ["1:2", "1:2:b"]);
assert.equal(same<boolean>().as(api.alwaysText(true)), true);
assert.deepEqual(same<number[]>().as(api.lengths(["ab"])), [2]);

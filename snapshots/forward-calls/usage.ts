import assert from "node:assert/strict";
import { same } from "../same.js";
import * as api from "./api.gen.js";
import { seen } from "./lib.js";

api.defaulted("a");
assert.deepEqual(seen.splice(0), [["a", undefined, true]]);

assert.equal(same<string>().as(api.measured("ab", "px")), "2px");
assert.equal(api.tagged("b", 2), "bb");
assert.equal(api.shouted("b"), "BBb");
assert.deepEqual(seen.splice(0), [[{ tag: "b" }]]);

assert.equal(api.ignoring("a", "unused"), "a");
assert.deepEqual([api.swapped("<", "a"), api.swapped("<", "a", ">")], ["<a", "<a>"]);
assert.deepEqual(seen.splice(0), [[1], [2], [3]]);

assert.equal(await same<Promise<string>>().as(api.slowWrap("a")), "a");
assert.equal(await same<Promise<number>>().as(api.slowSize("ab")), 2);
assert.equal(await same<Promise<Date>>().as(api.settled(new Date(0))).then(Number), 0);
assert.deepEqual(await same<Promise<{ value: number }>>().as(api.boxed("ab")), { value: 2 });
seen.length = 0;

api.deferred("a", "<");
api.bare("a", "<");
assert.deepEqual(seen.splice(0), [[2], ["before"], [2]]);
assert.deepEqual([api.counted("ab"), api.counted("ab", "px")], ["2", "2px"]);
assert.equal(api.labelled("a"), "a");
assert.deepEqual(seen[0], [{ text: "a" }]);

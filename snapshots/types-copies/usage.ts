import assert from "node:assert/strict";
import { same } from "../same.js";
import { Choice, findCategory, Input, Rows, sizeOf, summarize, tally } from "./api.gen.js";
import { measure } from "./region.js";

assert.equal(same<string>().as(findCategory(1).map(String).id), "1");
assert.deepEqual(same<[number, boolean]>().as(sizeOf({ a: [1, ["b"]] }, Boolean(1))), [15, true]);
assert.deepEqual(same<[number, string]>().as(measure([1], String(2))), [3, "2"]);

// A mapped type over some keys keeps their `readonly` and `?`.
same<{ readonly id: number; nickname?: string }>().as(summarize({ id: 1, _hash: "" }));
// One over any keys doesn't.
same<{ nickname: number }>().as(tally());

const rows = new Rows<{ tags: string[]; title: string; 7: null }>();
// A conditional type is still applied to each member of a union.
assert.deepEqual(same<"title"[]>().as(rows.keys({ title: "a", _revision: 2 })), ["title"]);
assert.deepEqual(same<["tags"] | ["title"]>().as(rows.boxed("tags")), ["tags"]);
// A mapped type still gives an array for an array.
assert.deepEqual(same<boolean[]>().as(rows.changes("tags")), [false]);
assert.equal(same<Date>().as(rows.open(new Date(5)).next().row).getTime(), 5);

// One that took no union apart still doesn't.
assert.equal(same<false>().as(new Input<string | number>().isText()), false);
// And it takes apart only what it did, although both type arguments now hold the same type parameter.
assert.deepEqual(same<("a" | "b")[]>().as(new Choice<"a" | "b">().pick("a")), ["a"]);

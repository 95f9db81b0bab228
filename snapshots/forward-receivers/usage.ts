import assert from "node:assert/strict";
import { same } from "../same.js";
import { Closed, detached, label, Open, shout } from "./api.gen.js";

assert.equal(new Open(2).double(), 4);
// @ts-expect-error: only a cell of a number can double
void (() => new Open("2").double());
assert.deepEqual(same<string[]>().as(new Open(["a"]).flatten()), ["a"]);
assert.equal(new Closed(2).double(3), 12);

const person = { name: "Kim", label, shout };
assert.deepEqual(same<[string, number | undefined]>().as(person.label(Number(1))), ["Kim", 1]);
assert.deepEqual([person.shout(), person.shout(2)], ["Kim", ["Kim", "Kim"]]);
assert.equal(detached(), 1);

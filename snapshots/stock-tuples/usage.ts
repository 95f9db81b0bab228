import assert from "node:assert/strict";
import { same } from "../same.js";
import { cat, head, interlace, tail } from "./tuples.gen.js";

const pair: readonly [string, number] = Object.freeze(["a", 1]);
const triple: readonly [boolean, null, bigint] = Object.freeze([true, null, 2n]);
const none: readonly [] = Object.freeze([]);

// Read-only tuples go in, and new, mutable ones come out.
const joined = cat(pair, triple);
assert.deepEqual(same<[string, number, boolean, null, bigint]>().as(joined), ["a", 1, true, null, 2n]);
const copy = cat(none, pair);
same<[string, number]>().as(copy)[0] = "b";
assert.deepEqual(
  [copy, pair],
  [
    ["b", 1],
    ["a", 1],
  ],
);
const inline = cat(["a"], [1, true]);
assert.deepEqual(same<[string, number, boolean]>().as(inline), ["a", 1, true]);

assert.equal(same<string>().as(head(pair)), "a");
const rest = tail(triple);
assert.deepEqual(same<[null, bigint]>().as(rest), [null, 2n]);
const empty = tail(tail(pair));
assert.deepEqual(same<[]>().as(empty), []);
// @ts-expect-error: an empty tuple has no head.
head(none);
// @ts-expect-error: nor has it a tail.
tail(none);

// What is left of the longer tuple comes last, on either side.
const woven = interlace(pair, triple);
assert.deepEqual(same<[string, boolean, number, null, bigint]>().as(woven), ["a", true, 1, null, 2n]);
const uneven = interlace(triple, ["z"]);
assert.deepEqual(same<[boolean, string, null, bigint]>().as(uneven), [true, "z", null, 2n]);
const lone = interlace(none, pair);
assert.deepEqual(same<[string, number]>().as(lone), ["a", 1]);

// Arrays of unknown length give an array of either type.
const mixed = interlace("a b".split(" "), Array.of(1));
assert.deepEqual(same<(string | number)[]>().as(mixed), ["a", 1, "b"]);

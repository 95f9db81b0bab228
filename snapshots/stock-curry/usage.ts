import assert from "node:assert/strict";
import { same } from "../same.js";
import * as curried from "./curry.gen.js";

const { curry2, curry3, staged2 } = curried;
assert.deepEqual(Object.keys(curried), ["curry2", "curry3", "staged2"]);

const pad = curry3((text: string, width: number, left: boolean) => (left ? text.padStart(width) : text.padEnd(width)));
same<(text: string) => (width: number) => (left: boolean) => string>().as(pad);

// A stage can be used more than once.
const padded = pad("a")(3);
assert.deepEqual([padded(true), padded(false)], ["  a", "a  "]);
// @ts-expect-error: the width is a number.
pad("a")("3");

// Each stage takes one argument, so the index that `map` adds doesn't reach the function.
assert.deepEqual([1, 2].map(curry2(Math.max)(0)), [1, 2]);
assert.deepEqual([-5, -5].map(staged2(Math.max)(-9)), [-5, -5]);
// @ts-expect-error: the function needs three arguments.
curry2((a: number, b: number, c: number) => a + b + c);

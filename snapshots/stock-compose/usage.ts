import assert from "node:assert/strict";
import { same } from "../same.js";
import { alone, compose } from "./compose.gen.js";

const repeat = (text: string, times: number) => text.repeat(times);
const double = (value: number) => value * 2;
const size = (text: string) => text.length;

assert.equal(alone(repeat)("a", 2), "aa");
const letters = compose((text) => [...same<string>().as(text)], repeat);
assert.deepEqual(same<(text: string, times: number) => string[]>().as(letters)("a", 2), ["a", "a"]);
const measure = compose(double, size, repeat);
assert.equal(same<number>().as(measure("ab", 3)), 12);
// @ts-expect-error: `double` can't take the string that `repeat` gives.
compose(double, repeat);

// Inference runs from left to right, so a lambda gets no type from another lambda.
compose(
  (value) => same<unknown>().as(value),
  (text) => same<string>().as(text).length,
  repeat,
);

// @ts-expect-error: the ladder has no catch-all, though the call runs in full.
const long: (text: string, times: number) => unknown = compose(String, double, size, repeat);
assert.equal(long("ab", 3), "12");
assert.equal(long("a", 1), "2");

// A spread array of steps must keep the value's type, and may be empty.
const steps = [double, (value: number) => value + 1];
assert.equal(same<number>().as(compose(...steps)(1)), 4);
assert.deepEqual([compose(...steps)(2), compose(...steps.slice(2))(1)], [6, 1]);
// @ts-expect-error: `size` gives another type than it takes.
compose(...[size].slice(0));

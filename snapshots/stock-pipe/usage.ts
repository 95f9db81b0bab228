import assert from "node:assert/strict";
import { same } from "../same.js";
import { pipe, through } from "./pipe.gen.js";

assert.equal(
  same<Date>()
    .as(pipe(new Date(7)))
    .getTime(),
  7,
);
const parts = pipe("a b", (text) => same<string>().as(text).split(" "));
assert.deepEqual(same<string[]>().as(parts), ["a", "b"]);
const count = pipe(
  "a b",
  (text) => text.split(" "),
  (words) => same<string[]>().as(words).length,
);
assert.equal(same<number>().as(count), 2);
assert.equal(through(-2, Math.abs), 2);

const double = (value: number) => value * 2;
const size = (text: string) => text.length;
// @ts-expect-error: the second step wants a string.
pipe(1, double, size);

// A call past the top rung runs every step, and keeps its checks on the first two.
const long = pipe(
  5,
  (value) => same<number>().as(value) + 1,
  (value) => "x".repeat(value),
  size,
  double,
);
assert.equal(same<unknown>().as(long), 12);
// @ts-expect-error: the second step wants a string.
pipe(1, double, size, double);

const steps = [double, (value: number) => value + 1, double, double];
const spread = pipe(1, ...steps);
assert.equal(same<number>().as(spread), 12);
assert.equal(pipe(1, ...steps.slice(0, 0)), 1);

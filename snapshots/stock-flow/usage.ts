import assert from "node:assert/strict";
import { same } from "../same.js";
import { flow } from "./flow.gen.js";

const repeat = (text: string, times = 2) => text.repeat(times);
const double = (value: number) => value * 2;
const size = (text: string) => text.length;

const alone = flow(size);
assert.equal(same<(text: string) => number>().as(alone)("abc"), 3);
const letters = flow(repeat, (text) => [...same<string>().as(text)]);
same<(text: string, times?: number | undefined) => string[]>().as(letters);
assert.deepEqual(letters("a"), ["a", "a"]);
assert.deepEqual(letters("a", 3), ["a", "a", "a"]);
// @ts-expect-error: the second step wants a number.
flow(repeat, double);

// A call past the top rung runs every step, and keeps its checks on the first two.
const long = flow(repeat, (text) => text.length, double, String);
assert.equal(same<unknown>().as(long("ab", 3)), "12");
assert.equal(long("a"), "4");
// @ts-expect-error: the second step wants a number.
flow(repeat, double, double);

// A spread array of steps must keep the value's type, and may be empty.
const steps = [double, (value: number) => value + 1, double];
assert.equal(same<number>().as(flow(...steps)(1)), 6);
assert.equal(flow(...steps.slice(3))(1), 1);
// @ts-expect-error: `size` gives another type than it takes.
flow(...[size].slice(0));

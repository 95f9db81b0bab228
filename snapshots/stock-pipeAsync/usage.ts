import assert from "node:assert/strict";
import { same } from "../same.js";
import { pipeAsync } from "./pipeAsync.gen.js";

const alone = pipeAsync(Promise.resolve(1));
assert.equal(await same<Promise<number>>().as(alone), 1);
const count = pipeAsync(
  Promise.resolve("a b"),
  async (text) => same<string>().as(text).split(" "),
  (words) => same<string[]>().as(words).length,
);
assert.equal(await same<Promise<number>>().as(count), 2);

const double = async (value: number) => value * 2;
const size = (text: string) => text.length;
// @ts-expect-error: the second step wants a string.
await pipeAsync(1, double, size);

// A call past the top rung awaits every step, and keeps its checks on the first two.
const long = pipeAsync(Promise.resolve(1), double, async (value) => "x".repeat(value), size, double, double);
assert.equal(await same<Promise<unknown>>().as(long), 8);
// @ts-expect-error: the second step wants a string.
await pipeAsync(1, double, size, double);

// A step that throws rejects the promise, and no later step runs.
const ran: string[] = [];
const failed = pipeAsync(
  "{",
  (text): unknown => JSON.parse(text),
  () => ran.push("second"),
);
await assert.rejects(failed, SyntaxError);
assert.deepEqual(ran, []);

// A spread array of steps must keep the value's type, once it is awaited.
const steps = [double, (value: number) => value + 1, double];
const spread = pipeAsync(Promise.resolve(1), ...steps);
assert.equal(await same<Promise<number>>().as(spread), 6);
// @ts-expect-error: `size` gives another type than it takes.
await pipeAsync("a", ...[size].slice(0));

import assert from "node:assert/strict";
import { same } from "../same.js";
import * as uncurried from "./uncurry.gen.js";

const { uncurry2, uncurry3 } = uncurried;
assert.deepEqual(Object.keys(uncurried), ["uncurry2", "uncurry3"]);

const cut = uncurry3((text: string) => (start: number) => (end: number) => text.slice(start, end));
assert.equal(same<(text: string, start: number, end: number) => string>().as(cut)("abcd", 1, 3), "bc");
// @ts-expect-error: the end is missing.
cut("abcd", 1);

// Stages past the count stay curried.
const between = uncurry2((low: number) => (high: number) => (value: number) => low <= value && value <= high);
assert.deepEqual([0, 2, 4].map(same<(value: number) => boolean>().as(between(1, 3))), [false, true, false]);

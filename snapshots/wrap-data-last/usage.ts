import assert from "node:assert/strict";
import { same } from "../same.js";
import * as turned from "./turned.gen.js";

const { append, appendLast, double, isFilled, isFilledLast, map, mapLast, repeat, repeatLast, walkLast } = turned;

assert.deepEqual(same<string[]>().as(map([1], String)), ["1"]);
assert.deepEqual(same<string[]>().as(map((n: number) => n.toFixed(1))([1])), ["1.0"]);
assert.deepEqual(mapLast((n: number) => n + 1)([1]), [2]);
assert.deepEqual(same<(number | string)[]>().as(appendLast<string>("a")([1])), [1, "a"]);
const api: turned.Turned = { append };
assert.deepEqual([api.append(2)([1]), double(2)([1]), double([1], 3)], [[1, 2], [2], [3]]);

const list: readonly number[] = [1];
assert.equal(isFilled(list, 1) && isFilledLast(1)(list) && list[0].toFixed(), "1");

// Overloads that differ only in their data are all within reach.
assert.equal(same<string>().as(repeatLast(2)("a")), "aa");
assert.deepEqual(same<number[]>().as(repeat(2)([1])), [1, 1]);

assert.deepEqual([...walkLast(2)([1, 2, 3])], [1, 3]);
assert.equal(walkLast()([]).next().value, 1);
assert.ok(!("empty" in turned) && !("size" in turned));

const logged = new turned.Logged();
assert.deepEqual([await logged.append(2)([1]), await logged.append([1], 3)], [[1, 2], [1, 3]]);
assert.deepEqual([logged.walk()([]).next().value, logged.walk(2)([]).next().value], [1, 2]);
assert.deepEqual(logged.log, [[[1], 2], [[1], 3], [[]], [[], 2]]);

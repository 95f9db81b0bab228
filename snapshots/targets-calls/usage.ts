import assert from "node:assert/strict";
import { same } from "../same.js";
import { channel, Loud, moveBy, moveTo, now, post } from "./calls.gen.js";
import { repeat } from "./own.js";
import { time } from "./region.js";

assert.equal(same<string>().as(post("hello")), "1");
assert.deepEqual(channel.sent, ["hello"]);
// @ts-expect-error: this would send the channel as a message
void (() => post());

assert.deepEqual([moveTo(1, 2), moveTo("home"), moveBy(3)], ["to 1 2", "to home", "by 3"]);
// @ts-expect-error: steps go with "by"
void (() => moveTo(3));

assert.deepEqual([now(), time(), repeat("a")], [7, 7, "aa"]);

const loud = new Loud();
loud.size = 5;
assert.deepEqual([loud.open("a"), loud.flush(), loud.field], ["A:5", "FLUSHED", 1]);

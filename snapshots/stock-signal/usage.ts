import assert from "node:assert/strict";
import { same } from "../same.js";
import { Asked, Logged, Moved, Ticked } from "./signal.gen.js";

const heard: unknown[] = [];
const drain = () => heard.splice(0);

const moved = new Moved();
moved.connect((x, y) => heard.push(same<number>().as(x) - same<number>().as(y)));
moved.connect((x) => heard.push(x));
same<void>().as(moved.emit(5, 2));
assert.deepEqual(drain(), [3, 5]);
// @ts-expect-error: `y` is missing.
new Moved().emit(1);
// @ts-expect-error: `x` is a number.
new Moved().connect((x: string) => x);

// Disconnecting twice is harmless, even to another connection of the same slot.
const ticked = new Ticked();
const tick = (...args: unknown[]) => heard.push(args.length);
const disconnect = same<() => void>().as(ticked.connect(tick));
ticked.connect(tick);
disconnect();
disconnect();
ticked.emit();
assert.deepEqual(drain(), [0]);

// `emit` calls the slots that were connected when it began.
const changing = new Ticked();
const dropFirst = changing.connect(() => {
  heard.push("first");
  dropFirst();
  dropSecond();
  changing.connect(() => heard.push("third"));
});
const dropSecond = changing.connect(() => heard.push("second"));
changing.emit();
assert.deepEqual(drain(), ["first", "second"]);
changing.emit();
assert.deepEqual(drain(), ["third"]);

// The parameters have the names of the class's own variables, and the result needs brackets.
const asked = new Asked();
assert.equal(same<(() => string) | undefined>().as(asked.emit("a", 1, true, null)), undefined);
asked.connect((...args) => {
  heard.push(...args);
  return () => "early";
});
asked.connect((slot, answer) => () => slot + answer);
assert.equal(asked.emit("a", 1, true, null)?.(), "a1");
assert.deepEqual(drain(), ["a", 1, true, null]);

// A slot gets each default, and no `undefined` for a last argument that was left out.
const logged = new Logged();
logged.connect((...args) => heard.push(args));
logged.connect((_text, done, level, code) => {
  same<(() => void) | undefined>().as(done);
  same<number>().as(level);
  same<number | undefined>().as(code);
});
logged.emit("a");
logged.emit("b", undefined, 2, 404);
logged.emit("c", undefined, 3, 500, "x", "y");
assert.deepEqual(drain(), [
  ["a", undefined, 1],
  ["b", undefined, 2, 404],
  ["c", undefined, 3, 500, "x", "y"],
]);

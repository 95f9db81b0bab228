import assert from "node:assert/strict";
import { same } from "../same.js";
import { inOrder } from "./inOrder.gen.js";

const ran: string[] = [];
const note = (word: string) => (): void => void ran.push(word);

assert.deepEqual(same<[]>().as(inOrder()), []);
const pair = inOrder(note("a"), () => ran.join(""));
assert.deepEqual(same<[void, string]>().as(pair), [undefined, "a"]);

// A call past the top rung runs every step, and keeps the types of the first two.
const long = inOrder(
  () => ran.length,
  note("b"),
  note("c"),
  () => ran.join(""),
);
assert.deepEqual(same<[number, void, ...unknown[]]>().as(long), [1, undefined, undefined, "abc"]);

// @ts-expect-error: a step gets no argument.
inOrder((word: string) => word);

assert.throws(() => inOrder(() => BigInt("x"), note("d")), SyntaxError);
assert.deepEqual(ran, ["a", "b", "c"]);

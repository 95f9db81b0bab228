import assert from "node:assert/strict";
import { same } from "../same.js";
import { Account, bracketed, loadFor, loadNumber, sendAs } from "./named.gen.js";

const account = new Account();
const on = { trace: "on" };
assert.deepEqual(account.send("ann", "hi"), ["ann", "hi", "acme", on]);
assert.deepEqual(account.send("ann", "hi", { retries: 2 }, true), ["ann", "hi", "acme", { retries: 2, ...on }, true]);
assert.deepEqual(account.sendToSelf("hi"), ["me", "hi", "acme"]);

// The overloads have the names at different places, and the number of arguments tells them apart.
assert.deepEqual(account.find(), ["acme", on]);
assert.deepEqual(account.find({ retries: 1 }), ["acme", { retries: 1, ...on }]);
assert.deepEqual(account.find("inbox", 5), ["inbox", 5, "acme", on]);
assert.deepEqual(account.tag([1], {}, "a", "b"), { retries: 6, ...on });
assert.equal(same<{ retries: number }>().as(account.tag(1, { retries: 0 })).retries, 4);
// @ts-expect-error: it has no parameter named account
void account.ping;

assert.equal(same<number>().as(loadNumber("12")), 12);
assert.equal(loadFor("ann", "notes", String, true), "ann/notes!");
assert.equal(bracketed(" ", "[", "a"), "[ < a ]");
assert.deepEqual(sendAs("hi")("ann"), ["ann", "hi", "acme"]);

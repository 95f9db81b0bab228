import assert from "node:assert/strict";
import { same } from "../same.js";
import { Disk } from "./lib.js";
import { Modern, readNotes, size, type Promised } from "./modern.gen.js";

const modern = new Modern();
modern satisfies Promised;

// The callback keeps its place, whatever is left out before it.
assert.equal(same<string | undefined>().as(await modern.read("a")), "a:undefined");
assert.equal(await readNotes(), "notes:undefined");
await assert.rejects(modern.read("gone"), /gone/);

await same<Promise<void>>().as(modern.sync(0));
await assert.rejects(modern.sync(7), (reason) => reason === 7);
assert.equal(same<number>().as(await modern.remove("a", "b")), 2);
assert.deepEqual(same<[address: string, family: number]>().as(await modern.look("x")), ["x", 4]);
assert.deepEqual(same<string[]>().as(await modern.look("x", true)), ["x"]);
assert.deepEqual(same<[copy: Date, owner: string]>().as(await modern.copy(new Date(0))), [new Date(0), "ann"]);
assert.equal(modern.flush(), undefined);

assert.deepEqual([await modern.size("abc"), modern.log], [3, ["size is a promise"]]);
assert.deepEqual(await size(new Disk(), "ab"), [2, 1]);
// @ts-expect-error: a listener is no callback
void modern.onError;

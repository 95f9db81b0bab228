import assert from "node:assert/strict";
import { same } from "../same.js";
import { Anything, Jobs } from "./jobs.gen.js";

const [jobs, seen] = [new Jobs(), [] as number[]];
jobs.on("done", (id) => seen.push(same<number>().as(id)));
jobs.emit("done", [4]);
assert.deepEqual(seen, [4]);
assert.deepEqual(same<("done" | "failed")[]>().as(jobs.names()), ["done"]);
assert.deepEqual(same<(string | symbol)[]>().as(new Anything().names()), []);
jobs.onFailed((reason) => assert.equal(same<string>().as(reason), "late"));
jobs.emit("failed", ["late"]);

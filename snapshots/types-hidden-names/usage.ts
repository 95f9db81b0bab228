import assert from "node:assert/strict";
import { same } from "../same.js";
import { App, pipeAsync } from "./app.gen.js";

const merged = new App().merge({ retries: 2 }, (_, all) => assert.equal(same<number>().as(all.retries), 2));
assert.deepEqual(await same<Promise<Partial<{ retries: number }>>>().as(merged), { retries: 2 });
assert.equal(await same<Promise<string>>().as(pipeAsync(1, String)), "1");

import assert from "node:assert/strict";
import { same } from "../same.js";
import { Score } from "./score.js";

const score = new Score();
assert.equal(score.award(10), 10);
assert.deepEqual(same<[number, Date]>().as(score.tag(new Date(0))), [10, new Date(0)]);

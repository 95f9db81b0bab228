import assert from "node:assert/strict";
import { same } from "../same.js";
import { Left, louder, viaModule } from "./left.gen.js";
import { Outer, whisper } from "./right.gen.js";

assert.deepEqual([same<string>().as(louder("a")), whisper("B"), viaModule("C")], ["A", "b", "c"]);
assert.equal(new Left().upper("d"), "D");
assert.equal(new Outer().trim(), "its own");

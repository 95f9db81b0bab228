import assert from "node:assert/strict";
import { EXPORTS, spreadStored } from "./api.gen.js";

assert.deepEqual(EXPORTS, ["zebra", "aardvark", "limit", "spread", "Dog"]);
assert.deepEqual([spreadStored([1]), spreadStored([1, "a"])], ["1", "1,a"]);

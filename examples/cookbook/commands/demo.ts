import assert from "node:assert/strict";
import { parseHeat } from "./commands.gen.js";
import { heat } from "./oven.js";

assert.equal(parseHeat("fan 180 true", heat), "fan at 180, light on");
assert.throws(() => parseHeat("steam 180 true", heat), /mode from "steam": expected fan or grill/);
assert.throws(() => parseHeat("grill hot true", heat), /celsius from "hot"/);
assert.throws(() => parseHeat("grill 220", heat), /light is missing/);

import assert from "node:assert/strict";
import { same } from "../same.js";
import { circleLabel, squareLabel } from "./areas/index.js";
import type { Circle } from "./shapes.js";

assert.equal(same<(shape: Circle) => string>().as(circleLabel)({ radius: 1 }), "3.1");
assert.equal(squareLabel({ side: 3 }), "9.0");
// @ts-expect-error: each file has its own member's type.
squareLabel({ radius: 1 });

import assert from "node:assert/strict";
import { replay, type Stroke } from "./strokes.gen.js";

const draw = (from: string, to: string, width = 1) => `${from}${"-".repeat(width)}${to}`;
const history: Stroke[] = [
  ["a", "b"],
  ["b", "c", 3],
];

// In plain TypeScript, a spread applies a tuple.
assert.deepEqual(
  history.map((stroke) => draw(...stroke)),
  ["a-b", "b---c"],
);

// The helper passes the declared arguments and no others, even if the stored array has grown.
const grown: Stroke = ["c", "d", 2];
grown.push("stray");
assert.deepEqual(
  replay((...args) => args, grown),
  ["c", "d", 2],
);
assert.deepEqual(
  history.map((stroke) => replay(draw, stroke)),
  ["a-b", "b---c"],
);

import assert from "node:assert/strict";
import * as lists from "./lists.gen.js";

assert.deepEqual(
  { ...lists },
  {
    wide: "tiny, small, medium, large, 0, -1, true",
    levels: "30, 10, off",
    suits: "spades, hearts, clubs",
    some: "small, large",
    keys: "home, 404, #text, index",
    events: "onSmall, onMedium, onLarge",
    none: "",
  },
);

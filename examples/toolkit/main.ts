import assert from "node:assert/strict";
import { flow, pipe } from "./pipes.gen.js";
import { filter, groupBy, map, slice } from "./steps.gen.js";

const sightings = ["wren", null, "robin", "rook", "wagtail", "raven", "owl"];

// No lambda needs a type: each step gets it from the step before.
const counts: string[] = pipe(
  sightings,
  filter((bird) => bird !== null),
  groupBy((bird) => bird.charAt(0)),
  map((group) => `${group.key}: ${group.items.length}`),
  slice(0, 2),
);
assert.deepEqual(counts, ["w: 2", "r: 3"]);

// The same functions also take their data first.
assert.deepEqual(
  map(counts, (line) => line.length),
  [4, 4],
);

const initials: (name: string, separator: string) => string = flow(
  (name: string, separator: string) => name.split(separator),
  map((word) => word.charAt(0).toUpperCase()),
  (letters) => letters.join(""),
);
assert.equal(initials("great spotted woodpecker", " "), "GSW");

const lengths = map((bird: string) => bird.length);
// @ts-expect-error: the step wants strings, and the array may hold null.
assert.throws(() => pipe(sightings, lengths), TypeError);

console.log("toolkit: ok");

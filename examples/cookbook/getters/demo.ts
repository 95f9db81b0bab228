import assert from "node:assert/strict";
import { getters } from "./getters.gen.js";
import type { Track } from "./track.js";

const track: Track = { title: "Overture", seconds: 254 };

// In plain TypeScript, one generic function makes a getter for a key that you name.
const getter =
  <Key extends keyof Track>(key: Key) =>
  (from: Track): Track[Key] =>
    from[key];
const seconds: number = getter("seconds")(track);
assert.equal(seconds, getters.seconds(track));

// Only the generated table knows every key at run time.
const columns = Object.entries(getters).map(([name, get]) => `${name}=${get(track) ?? ""}`);
assert.deepEqual(columns, ["title=Overture", "seconds=254", "stars="]);

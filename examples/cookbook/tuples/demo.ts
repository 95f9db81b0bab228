import assert from "node:assert/strict";
import { cat, head, interlace, tail } from "./tuples.gen.js";

const labels: [string, string] = ["depth", "dry"];
const readings: [number, boolean] = [12, false];

// In plain TypeScript, a spread joins tuples and a pattern splits them.
const joined: [string, string, number, boolean] = [...labels, ...readings];
const [first, ...others] = joined;

// The functions do the same inside an expression.
assert.deepEqual(cat(labels, readings), joined);
assert.equal(head(joined), first);
assert.deepEqual(tail(joined), others);

// Interlacing has no syntax of its own.
const row: [string, number, string, boolean] = interlace(labels, readings);
assert.deepEqual(row, ["depth", 12, "dry", false]);

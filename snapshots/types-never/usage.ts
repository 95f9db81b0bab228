import assert from "node:assert/strict";
import { same } from "../same.js";
import { EmptyShelf } from "./empty.gen.js";

// `ReturnType` would give `any` for a method that takes `never`.
const empty = new EmptyShelf<string[]>();
assert.equal(same<number>().as(empty.reserve("a" as never).size()), 7);

empty.last = "atlas";
assert.equal(empty.shelf.last, "atlas");

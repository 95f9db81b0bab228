import assert from "node:assert/strict";
import { same } from "../same.js";
import { count, counted } from "./own-names.gen.js";
import { Watched } from "./watched.gen.js";

const library = new Watched();
const events = (): unknown[][] => library.events.splice(0);

assert.deepEqual(same<string[]>().as(await library.lend(["Emma"])), ["Emma"]);
assert.deepEqual(events(), [["lend", ["Emma"]]]);

assert.deepEqual([await library.reserve(4), events()], [4, [["reserve", 4]]]);

// A generator's wrapper ends when the generator does.
const titles = library.titles();
assert.deepEqual([titles.next().value, events()], ["Emma", []]);
assert.deepEqual([titles.next().value, events()], [1, [["titles", "iterator", "#kind"]]]);
for await (const page of library.pages(1, 2)) assert.deepEqual([typeof same<number>().as(page), events()], ["number", []]);
assert.deepEqual(events(), [["pages", "asyncIterator", "#kind"]]);

library.count();
library.count(undefined);
library.find("Emma");
assert.deepEqual(events(), [["value"], ["value", undefined], ["mixed", "Emma"]]);
assert.equal(same<string>().as(library.findNow("Emma")), "Emma");

library.open = false;
await library.borrow();
assert.deepEqual([library.open, events()], [false, []]);

assert.equal(count("ab"), "mine 9");
assert.equal((await counted("abc").next()).value, 3);

import assert from "node:assert/strict";
import { same } from "../same.js";
import { runOrder, runQuit, runTurn } from "./parser.gen.js";
import type { Side } from "./readers.js";

const order = (line: string) => runOrder(line, (...values) => values);
const refuses = (run: () => unknown, message: RegExp) => assert.throws(run, { name: "SyntaxError", message });

const values = order(" \ttea  2.5\n9007199254740993 false ");
same<[item: string, price: number, serial: bigint, gift: boolean]>().as(values);
assert.deepEqual(values, ["tea", 2.5, 9007199254740993n, false]);
const label = runOrder("tea 2 -1 true", (item, price) => item.repeat(same<number>().as(price)));
assert.equal(same<string>().as(label), "teatea");
// @ts-expect-error: the item is a string.
runOrder("tea 2 1 true", (item: number) => item);

for (const [token, price] of Object.entries({ "-3": -3, "+.5": 0.5, "7.": 7, "1E3": 1000 })) {
  assert.equal(order(`tea ${token} 1 true`)[1], price);
}
for (const token of ["12px", "1,5", "0x10", ".", "NaN", "Infinity", "1e999"]) {
  refuses(() => order(`tea ${token} 1 true`), new RegExp(`price from "${token}"`));
}
for (const token of ["1.5", "1n", "0x10"]) refuses(() => order(`tea 2 ${token} true`), /serial/);
for (const token of ["True", "1", "yes"]) refuses(() => order(`tea 2 1 ${token}`), /gift/);

// The leftmost fault is the one reported, and the callback doesn't run.
refuses(() => order("tea cheap late maybe"), /price/);
refuses(() => order("tea 2"), /serial is missing/);
refuses(() => order(""), /item is missing/);
refuses(() => runOrder("tea 2 1 true please", () => assert.fail("called")), /"please" is left over/);

// The callback's own error passes unchanged.
assert.throws(() => runOrder("tea -1 1 true", (item, price) => item.repeat(price)), RangeError);

assert.equal(same<number>().as(runQuit("  ", (...args) => Number(args.length))), 0);
refuses(() => runQuit("now", () => assert.fail("called")), /"now" is left over/);

// The parameters and the readers have the names of the function's own variables, and one reader replaces a built-in.
const turn = runTurn("left ff right", (...args) => args);
assert.deepEqual(same<[Side, number, Side]>().as(turn), ["left", 255, "right"]);
refuses(() => runTurn("up ff right", () => assert.fail("called")), /line from "up": expected a side/);

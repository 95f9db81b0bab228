import assert from "node:assert/strict";
import { same } from "../same.js";
import { type Columns, FUNCTIONS, NUMBERS, OF_CLASS, OF_MODULE, OF_VALUE } from "./members.gen.js";
import type { Money } from "./shop.js";

// The public members of an instance, in written order, with the inherited ones last.
assert.deepEqual(OF_CLASS, [
  "title",
  "cover optional",
  "extras",
  "price readonly",
  "stock",
  "id readonly",
  "describe callable",
]);
assert.deepEqual(OF_VALUE, ["standard", "reduced"]);
assert.deepEqual(OF_MODULE, ["Item", "Book", "RATES", "taxed"]);
assert.deepEqual(FUNCTIONS, ["taxed"]);
assert.deepEqual(NUMBERS, ["stock", "id"]);

export function types(columns: Columns): void {
  same<("hard" | "soft")[]>().as(columns.cover);
  same<Date[][]>().as(columns.extras);
  same<Money[]>().as(columns.price);
  same<(() => string)[]>().as(columns.describe);
}

import assert from "node:assert/strict";
import { Metered, Night, type Tariff } from "./tariffs.gen.js";

// In plain TypeScript, a labelled tuple shares the list, and each method unpacks it.
type Trip = Parameters<Tariff["cents"]>;

class Capped extends Metered {
  override cents(...trip: Trip): number {
    const [kilometres] = trip;
    return Math.min(super.cents(...trip), 200 * kilometres);
  }
}

const tariffs: Tariff[] = [new Metered(), new Night(), new Capped()];
assert.deepEqual(
  tariffs.map((tariff) => tariff.cents(2, 10)),
  [600, 1200, 400],
);

import assert from "node:assert/strict";
import { CourierClient, type Parcel } from "./client.js";
import { Database } from "./database.js";
import { LoggedClient } from "./logged-client.gen.js";
import { Repository } from "./repository.js";

const lines: string[] = [];
const courier = new LoggedClient(new CourierClient(), (line) => lines.push(line));

const slow = await courier.ship("Bergen");
const fast = await courier.ship("Porto", { express: true });

// Both overloads of `track` keep their own result type.
const one: Parcel | undefined = await courier.track(fast.code);
const several: Parcel[] = await courier.track([slow.code, "P9"]);
assert.equal(one, fast);
assert.deepEqual(several, [slow]);
await assert.rejects(courier.cancel("P9"), /No parcel/);

assert.deepEqual(lines, [
  "ship('Bergen')",
  "ship('Porto', { express: true })",
  "track('P2')",
  "track([ 'P1', 'P9' ])",
  "cancel('P9')",
  "cancel failed: Error: No parcel has the code P9.",
]);

const parcels = new Repository<Parcel>(new Database(), { name: "parcels", rows: [] });
assert.ok(parcels.isEmpty());
parcels.insert(slow, fast);
assert.equal(parcels.count(), 2);
assert.equal(
  parcels.count((parcel) => parcel.express),
  1,
);
assert.deepEqual(parcels.where("to", "Bergen"), [slow]);
// @ts-expect-error: the column `express` holds booleans.
assert.deepEqual(parcels.where("express", "yes"), []);

// `close` takes no table, so the repository doesn't have it.
assert.ok(!("close" in parcels));

console.log("service: ok");

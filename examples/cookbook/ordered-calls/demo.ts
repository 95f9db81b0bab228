import assert from "node:assert/strict";
import { dispatch, type Listener } from "./dispatch.gen.js";

const heard: string[] = [];
const listener: Listener = {
  onDelivered: (event) => heard.push(`signed by ${event.signedBy}`),
  onLoaded: (event) => heard.push(`on truck ${event.truck}`),
  onPacked: (event) => heard.push(`${event.boxes} boxes`),
};

dispatch(listener, { boxes: 3 }, { truck: "T7" }, { signedBy: "reception" });
assert.deepEqual(heard, ["3 boxes", "on truck T7", "signed by reception"]);

// In plain TypeScript, the order itself needs no help: arguments and array elements run from left to right.
const queue = ["packed", "loaded"];
assert.deepEqual([queue.shift(), queue.shift()], ["packed", "loaded"]);

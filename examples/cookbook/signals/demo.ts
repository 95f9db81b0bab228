import assert from "node:assert/strict";
import { bind, Measured } from "./signals.gen.js";

class Alarm {
  readonly raised: string[] = [];

  check(limit: number, room: string, celsius: number): void {
    if (celsius > limit) this.raised.push(room);
  }
}

const readings: string[] = [];
const record = (lines: string[], room: string, celsius: number) => lines.push(`${room} ${celsius}`);
const alarm = new Alarm();
const measured = new Measured();

// In plain TypeScript, `bind` fixes a method's object and its first arguments.
const disconnect = measured.connect(alarm.check.bind(alarm, 30));
// The stock `partial` does so for a function, with no `this` to give.
measured.connect(bind(record, readings));

measured.emit("attic", 34);
measured.emit("cellar", 11);
disconnect();
measured.emit("kitchen", 41);

assert.deepEqual(alarm.raised, ["attic"]);
assert.deepEqual(readings, ["attic 34", "cellar 11", "kitchen 41"]);

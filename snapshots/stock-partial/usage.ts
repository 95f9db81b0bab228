import assert from "node:assert/strict";
import { same } from "../same.js";
import { partial } from "./partial.gen.js";

const entry = (level: string, code: number, urgent: boolean, note?: string) => [level, code, urgent, note].join("|");

assert.equal(partial(entry)("info", 1, false), "info|1|false|");
const warn = partial(entry, "warn");
same<(code: number, urgent: boolean, note?: string | undefined) => string>().as(warn);
assert.equal(warn(2, true, "disk"), "warn|2|true|disk");
assert.equal(partial(entry, "warn", 3)(false), "warn|3|false|");
// @ts-expect-error: the code is a number.
partial(entry, "warn", "3");

const twice = partial((text, times: number) => same<string>().as(text).repeat(times), String(7));
assert.equal(same<(times: number) => string>().as(twice)(2), "77");

// A call past the top rung fixes every argument, and keeps its checks.
const urgent = partial(entry, "error", 4, true);
assert.equal(same<string>().as(urgent("fire")), "error|4|true|fire");
// @ts-expect-error: the code is a number.
partial(entry, "error", "4", true);
// @ts-expect-error: only the note is left.
urgent(true);

// A fixed `undefined` counts as an argument.
assert.equal(partial((...args: unknown[]) => args.length, undefined)(1), 2);

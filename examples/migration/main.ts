import assert from "node:assert/strict";
import { type Guard, oneOf, tupleOf } from "./guards.gen.js";

const isString = (value: unknown) => typeof value === "string";
const isNumber = (value: unknown) => typeof value === "number";

const isSetting: Guard<[string, string | number]> = tupleOf(isString, oneOf(isString, isNumber));

const input: unknown[] = [["port", 8080], ["theme", "dark"], ["debug", true], ["port"], ["a", 1, 2], "port"];
assert.deepEqual(Object.fromEntries(input.filter(isSetting)), { port: 8080, theme: "dark" });
assert.ok(tupleOf()([]));

console.log("migration: ok");

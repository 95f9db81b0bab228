import { raise } from "../../base/diagnostics/diagnostics.js";
import { untagged } from "../../base/import-tags.js";
import type { Span } from "../../base/source.js";
import { textOf } from "../code.js";
import { spendWork, type Context } from "../state/context.js";
import type { Fragment, RecordValue, TypeValue, Value } from "../state/value.js";
import { tidy } from "./tidy.js";

export type { Value };

export const isArray = (value: Value): value is readonly Value[] => Array.isArray(value);
export const isRecord = (value: Value): value is RecordValue => typeof value === "object" && "fields" in value;
export const isText = (value: Value): value is string | TypeValue | Fragment =>
  typeof value === "string" || (typeof value === "object" && !isArray(value) && !isRecord(value));

export const recordOf = (fields: Readonly<Record<string, Value>>): RecordValue => ({
  kind: "record",
  fields: new Map(Object.entries(fields)),
});

/** A value from the config's JSON. */
export function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return json.map(fromJson);
  if (typeof json !== "object" || json === null) return json as number | string | boolean;
  return { kind: "record", fields: new Map(Object.entries(json).map(([key, item]) => [key, fromJson(item)])) };
}

/** A value in a few words, for a message. */
export function describe(value: Value, depth = 0): string {
  if (isArray(value)) {
    const items = depth > 1 ? [] : value.slice(0, 8).map((item) => describe(item, depth + 1));
    return `[${[...items, ...(items.length < value.length ? ["…"] : [])].join(", ")}]`;
  }
  if (isRecord(value)) {
    const name = value.fields.get("name");
    return typeof name === "string" ? `{ name: ${describe(name)}, … }` : "{ … }";
  }
  if (!isText(value)) return String(value);
  const text = untagged(typeof value === "string" ? value : value.kind === "type" ? value.text : textOf(value.code));
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function wrongType(span: Span, wanted: string, value: Value): never {
  return raise(span, "wrong-type", wanted, describe(value));
}

export const asInteger = (value: Value, span: Span): number =>
  typeof value === "number" ? value : wrongType(span, "an integer", value);
export const asBoolean = (value: Value, span: Span): boolean =>
  typeof value === "boolean" ? value : wrongType(span, "`true` or `false`", value);
export const asArray = (value: Value, span: Span): readonly Value[] =>
  isArray(value) ? value : wrongType(span, "an array, a range or a list", value);

/** For text that may be written: the names in a type keep the tags that bring their imports (see base/import-tags.ts). */
export function asTaggedText(value: Value, span: Span, context: Context): string {
  if (isArray(value) || isRecord(value)) return wrongType(span, "a string or an integer", value);
  if (typeof value !== "object") return String(value);
  return value.kind === "type" ? value.text : textOf(tidy(value.code, span, context));
}

export function asString(value: Value, span: Span, context: Context): string {
  if (!isText(value)) return wrongType(span, "a string", value);
  const text = asTaggedText(value, span, context);
  spendWork(context, span, text.length >> 5);
  return untagged(text);
}

export function equal(a: Value, b: Value, span: Span, context: Context): boolean {
  spendWork(context, span, 1);
  if (isText(a) && isText(b)) return asString(a, span, context) === asString(b, span, context);
  if (a === b) return true;
  if (isArray(a) && isArray(b))
    return a.length === b.length && a.every((item, at) => equal(item, b[at]!, span, context));
  if (!isRecord(a) || !isRecord(b) || a.fields.size !== b.fields.size) return false;
  return [...a.fields].every(([key, item]) => b.fields.has(key) && equal(item, b.fields.get(key)!, span, context));
}

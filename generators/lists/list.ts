import { raise } from "../../base/diagnostics/diagnostics.js";
import { freeName } from "../../typescript/names.js";
import type { Span } from "../../base/source.js";
import {
  printArgument,
  printParameter,
  printParameterWithDefault,
  withoutThis,
  type Parameter,
} from "../../typescript/signature.js";
import { bracketed } from "../../typescript/type-text.js";
import type { Item, List, Value } from "../state/value.js";
import { isRecord, recordOf } from "../template/values.js";

export type { Item, List };

export const itemOf = (parameter: Parameter): Item => ({ ...parameter, named: parameter.name !== "" });

/** Gives each item its final name: a number for an unnamed one, and a new name for a reserved word or a clash. */
export function nameItems(items: readonly Item[]): Item[] {
  const written = new Set(items.filter(({ named }) => named).map(({ name }) => name));
  const given = new Set<string>();
  const first = written.has("this") ? 0 : 1;
  return items.map((item, index) => {
    if (item.name === "this") return item;
    const own = item.named ? item.name : undefined;
    const name = freeName(own ?? `_${index + first}`, (name) => given.has(name) || (name !== own && written.has(name)));
    given.add(name);
    return { ...item, name };
  });
}

/** Names the items of a finished list, and checks their order. */
export function finishList(items: readonly Item[], span: Span): Item[] {
  const finished = nameItems(items);
  finished.forEach((item, index) => {
    const before = finished[index - 1];
    if (before && item.name === "this") raise(span, "parameter-order", item.name, `the parameter \`${before.name}\``);
    if (before?.rest) raise(span, "parameter-order", item.name, `the rest parameter \`${before.name}\``);
    if (before?.optional && !item.optional && !item.rest) {
      raise(span, "parameter-order", item.name, `the optional parameter \`${before.name}\``);
    }
  });
  return finished;
}

export function recordsOf(items: readonly Item[]): Value[] {
  return items.map((item, index) => {
    const { name, optional, rest } = item;
    const type = { kind: "type", text: item.type } as const;
    const [param, arg] = [printParameterWithDefault(item), printArgument(item)];
    return { ...recordOf({ name, type, index: index + 1, optional, rest, param, arg }), item };
  });
}

/** The items of an array that holds only parameters. */
export function itemsOf(values: readonly Value[]): Item[] | undefined {
  const items = values.flatMap((value) => (isRecord(value) && value.item ? [value.item] : []));
  return items.length === values.length ? items : undefined;
}

/** `[x: number, y?: number]`. A list of bare types gets no labels, since `_1` would tell a reader nothing. */
export function tupleType(list: readonly Item[]): string {
  const items = withoutThis(list);
  const bare = ({ type, optional, rest }: Item): string =>
    rest ? `...${type}` : optional ? `${bracketed(type, "", "?")}?` : type;
  return `[${items.map(items.some(({ named }) => named) ? printParameter : bare).join(", ")}]`;
}

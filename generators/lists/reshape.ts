// `interlace`, `take`, `drop`, `pick` and `omit`. They serve both the items of an `@args` list and the values of an array.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { nearest } from "../../base/nearest.js";
import type { Span } from "../../base/source.js";
import type { Name } from "../../spec/syntax.js";

/** a b and c d e give a c b d e. */
export function interlace<Element>(a: readonly Element[], b: readonly Element[]): Element[] {
  const indexes = Array.from({ length: Math.max(a.length, b.length) }, (_, index) => index);
  return indexes.flatMap((index) => [...a.slice(index, index + 1), ...b.slice(index, index + 1)]);
}

export function takeOrDrop<Element>(
  operation: "take" | "drop",
  items: readonly Element[],
  count: number,
  span: Span,
): Element[] {
  if (count < 0 || count > items.length)
    raise(span, "out-of-range", `\`${operation}\` got ${count}, and the list has ${items.length}.`);
  return operation === "take" ? items.slice(0, count) : items.slice(count);
}

/** `pick` gives the items in the order of `names`. */
export function pickOrOmit<Element>(
  operation: "pick" | "omit",
  items: readonly Element[],
  nameOf: (item: Element) => string,
  names: readonly Name[],
): Element[] {
  const byName = new Map(items.map((item) => [nameOf(item), item]));
  const chosen = new Set<Element>();
  for (const { name, span } of names) {
    const item =
      byName.get(name) ?? raise(span, "unknown-parameter", name, [...byName.keys()], nearest(name, byName.keys()));
    if (chosen.has(item)) raise(span, "duplicate-name", name);
    chosen.add(item);
  }
  return operation === "pick" ? [...chosen] : items.filter((item) => !chosen.has(item));
}

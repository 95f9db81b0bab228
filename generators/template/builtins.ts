import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Span } from "../../base/source.js";
import { spendSteps, spendWork, type Context } from "../state/context.js";
import { itemsOf, recordsOf, finishList } from "../lists/list.js";
import { interlace, pickOrOmit, takeOrDrop } from "../lists/reshape.js";
import { cardinal, letter, ordinal } from "./numerals.js";
import { asArray, asInteger, asString, equal, isArray, isRecord, isText, wrongType, type Value } from "./values.js";

interface Call {
  readonly name: string;
  readonly values: readonly Value[];
  readonly span: Span;
  readonly context: Context;
}

interface Builtin {
  /** The least and the most arguments. */
  readonly takes: readonly [number, number];
  readonly run: (call: Call) => Value;
}

const ofOne = (run: (value: Value, call: Call) => Value): Builtin => ({
  takes: [1, 1],
  run: (call) => run(call.values[0]!, call),
});
const ofString = (run: (text: string) => string): Builtin =>
  ofOne((value, { span, context }) => run(asString(value, span, context)));

function array(value: Value, { span, context }: Call): readonly Value[] {
  const items = asArray(value, span);
  spendWork(context, span, items.length);
  return items;
}

const counting = (least: number, run: (number: number) => string): Builtin =>
  ofOne((value, { name, span }) => {
    const number = asInteger(value, span);
    return number >= least
      ? run(number)
      : raise(span, "out-of-range", `\`${name}\` counts from ${least}, and got ${number}.`);
  });

const end = (index: number): Builtin =>
  ofOne(
    (value, { name, span }) =>
      asArray(value, span).at(index) ?? raise(span, "out-of-range", `\`${name}\` got an empty array.`),
  );

// min(1, 2)   min([1, 2])
const extreme = (pick: (a: number, b: number) => number): Builtin => ({
  takes: [1, Infinity],
  run(call) {
    const numbers = (call.values.length === 1 ? array(call.values[0]!, call) : call.values).map((item) =>
      asInteger(item, call.span),
    );
    if (numbers.length === 0) raise(call.span, "out-of-range", `\`${call.name}\` got an empty array.`);
    return numbers.reduce((a, b) => pick(a, b));
  },
});

function subsets(value: Value, call: Call): Value {
  const items = array(value, call);
  spendSteps(call.context, call.span, 2 ** items.length);
  spendWork(call.context, call.span, 2 ** items.length * items.length);
  return Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, index) => bits & (1 << index)));
}

/** `concat(Point, Point)` is a new list, so its second `x` becomes `x2`. Other arrays are joined as they are. */
const joining = (most: number, join: (arrays: (readonly Value[])[]) => Value[]): Builtin => ({
  takes: [2, most],
  run(call) {
    const joined = join(call.values.map((value) => array(value, call)));
    const items = itemsOf(joined);
    return items ? recordsOf(finishList(items, call.span)) : joined;
  },
});

const splitting = (operation: "take" | "drop"): Builtin => ({
  takes: [2, 2],
  run: (call) => takeOrDrop(operation, array(call.values[0]!, call), asInteger(call.values[1]!, call.span), call.span),
});

const selecting = (operation: "pick" | "omit"): Builtin => ({
  takes: [2, Infinity],
  run(call) {
    const { values, span, context } = call;
    const nameOf = (item: Value): string =>
      asString((isRecord(item) && item.fields.get("name")) || wrongType(span, "a list", values[0]!), span, context);
    const names = values.slice(1).map((name) => ({ name: asString(name, span, context), span }));
    return pickOrOmit(operation, array(values[0]!, call), nameOf, names);
  },
});

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    letter: counting(1, letter),
    cardinal: counting(0, cardinal),
    ordinal: counting(0, ordinal),
    lower: ofString((text) => text.toLowerCase()),
    upper: ofString((text) => text.toUpperCase()),
    capitalize: ofString((text) => text.replace(/^./u, (first) => first.toUpperCase())),
    length: ofOne(
      (value, { span, context }) => (isText(value) ? asString(value, span, context) : asArray(value, span)).length,
    ),
    first: end(0),
    last: end(-1),
    reverse: ofOne((value, call) => array(value, call).toReversed()),
    without: {
      takes: [2, 2],
      run(call) {
        const [items, unwanted] = call.values.map((value) => array(value, call));
        return items!.filter((item) => !unwanted!.some((other) => equal(item, other, call.span, call.context)));
      },
    },
    min: extreme(Math.min),
    max: extreme(Math.max),
    subsets: ofOne(subsets),
    fail: ofOne((value, { span, context }) => raise(span, "macro-failed", asString(value, span, context))),
    concat: joining(Infinity, (arrays) => arrays.flat()),
    interlace: joining(2, ([a, b]) => interlace(a!, b!)),
    take: splitting("take"),
    drop: splitting("drop"),
    pick: selecting("pick"),
    omit: selecting("omit"),
  }),
);

export function callBuiltin(call: Call): Value {
  const { takes, run } = BUILTINS.get(call.name)!;
  const { length } = call.values;
  if (length < takes[0] || length > takes[1]) raise(call.span, "argument-count", call.name, takes, length);
  const result = run(call);
  if (isArray(result)) spendWork(call.context, call.span, result.length);
  return result;
}

// From an inferred template to argsmith's own syntax.
import { bindingsOf, sequenceOf, type Binding, type Scope } from "../infer/bindings.js";
import { constant } from "../infer/formula.js";
import { effortOf, flatten, shortest, type Piece } from "./pieces.js";
import type { Counter } from "../infer/series.js";
import {
  countersOf,
  evaluate,
  formulasOf,
  loopsOf,
  SO_FAR,
  type Fold,
  type Repeat,
  type Template,
} from "../infer/template.js";
import { escape, writeName } from "./name.js";

export interface Place {
  readonly scope: Scope;
  /** What a repeat without a header runs over: `1..n`, or `0..n - 1` under `from 0`. */
  readonly usual: string;
  readonly oddNames: readonly Counter[];
  /** In a comment or a template literal, where blank space counts and nothing is cleaned up. */
  readonly isQuoted: boolean;
}

const LOOP_NAMES = ["i", "k", "j"];
const STAR = " * ";

const box = (open: string, items: Piece[][], separator: string, close: string): Piece => {
  return { kind: "box", open, close, separator, items };
};

/** Whether an empty repeat takes this separator with it. */
const cleansUp = (separator: string, { isQuoted }: Place): boolean =>
  separator === "" || (!isQuoted && /^(?:[,;]| [|&]| =>)? $/.test(separator));

function headerOf(binding: Binding, { usual }: Place, separator: string): string {
  const name = binding.scope.names.at(-1)!;
  const clauses = [
    name === "i" && sequenceOf(binding) === usual ? "" : `${name} in ${sequenceOf(binding)}`,
    separator === ", " ? "" : `join ${JSON.stringify(separator)}`,
  ].filter(Boolean);
  return clauses.length > 0 ? `[${clauses.join(", ")}]` : "";
}

/** Takes the ` * ` off the first line, so that the repeat starts after it. */
function withoutStar(pieces: readonly Piece[]): Piece[] | undefined {
  const end = pieces.findIndex((piece) => typeof piece !== "string");
  const [lead, rest] = end < 0 ? [flatten(pieces), []] : [flatten(pieces.slice(0, end)), pieces.slice(end)];
  return lead.startsWith(STAR) ? [lead.slice(STAR.length), ...rest] : undefined;
}

/** `carries` puts the separator inside the repeat, for where an empty repeat can't clean up after itself. */
function writeLoop(loop: Repeat | Fold, binding: Binding, place: Place, carries?: "before" | "after"): Piece[] {
  const body = write(loop.body, { ...place, scope: binding.scope });
  if (loop.kind === "fold")
    return [`#fold${headerOf(binding, place, ", ")}(`, ...write(loop.seed, place), ")(", ...body, ")"];
  const { separator } = loop;
  const opening = (join: string): string => `#${headerOf(binding, place, join)}(`;
  if (carries) return [opening(""), ...(carries === "before" ? [separator, ...body] : [...body, separator]), ")"];
  const line = separator === "\n" && withoutStar(body);
  if (line) return [STAR + opening(`\n${STAR}`), ...line, ")"];
  if (place.isQuoted || separator === "") return [opening(separator), ...body, ")"];
  return [box(opening(separator), [body], "", ")")];
}

/** Whether all that changes in a loop, apart from its length, is its own variable. */
function isClosed(loop: Repeat | Fold, own: number): boolean {
  const inside = loop.kind === "fold" ? [loop.seed, loop.body] : [loop.body];
  const seesOut = inside.flatMap(formulasOf).some(({ factors }) => factors.slice(0, own).some(Boolean));
  return !seesOut && inside.every((part) => loopsOf(part).length === 0);
}

/** `jobs` for a repeat of `job#i: Job<T#i>`. */
function macroNameOf(loop: Repeat | Fold, item: string): string {
  if (loop.kind === "fold") return "nested";
  if (loop.separator === "") return "path";
  const label = /^([a-z]{2,}?)s?#[^:]*: /.exec(item)?.[1];
  return label ? `${label}s` : item.includes(": ") ? "params" : "types";
}

function chooseLoop(loop: Repeat | Fold, place: Place, carries?: "before" | "after", firstTurn = 1): Piece[] {
  const { scope } = place;
  const name = LOOP_NAMES.find((free) => !scope.names.includes(free))!;
  const bindings = bindingsOf(scope, name, constant(firstTurn), loop.count, formulasOf(loop.body));
  const binding = shortest(bindings, (option) => effortOf(flatten(writeLoop(loop, option, place, carries))));
  const inline = writeLoop(loop, binding, place, carries);
  const counts = binding.scope.formulas.at(-1)!.factors.filter(Boolean).length === 1 && /^\d+$/.test(binding.low);
  if (place.isQuoted || !counts || !isClosed(loop, scope.names.length)) return inline;
  const alone = { ...binding, high: "n", scope: { ...binding.scope, names: [...scope.names, "i"] } };
  const body = writeLoop(loop, alone, { ...place, usual: place.usual === "1..n" ? place.usual : "" }, carries);
  const macro = {
    name: macroNameOf(loop, flatten(write(loop.body, { ...place, scope: alone.scope }))),
    parameter: "n",
    body,
  };
  return [{ kind: "shared", inline, argument: binding.high, macro }];
}

/** `A, #(#letter(i + 1))`, where that is shorter than `#[i in 1..n + 1](#letter(i))`. */
function writeRepeat(repeat: Repeat, place: Place, carries: "before" | "after" | undefined): Piece[] {
  const whole = chooseLoop(repeat, place, carries);
  const outer = place.scope.names.map(() => 0);
  const isSimple = isClosed(repeat, outer.length) && countersOf(repeat).every(({ odd }) => !odd);
  if (repeat.mayBeEmpty || !isSimple || !cleansUp(repeat.separator, place)) return whole;
  const first = escape(evaluate(repeat.body, [...outer, 1]));
  const peeled = [first, repeat.separator, ...chooseLoop(repeat, place, undefined, 2)];
  return shortest([whole, peeled], (pieces) => effortOf(flatten(pieces)));
}

function writeItems(items: readonly Template[], separator: string, place: Place): Piece[] {
  const carriesAt = (index: number): "before" | "after" | undefined => {
    const item = items[index];
    if (item?.kind !== "repeat" || !item.mayBeEmpty || cleansUp(separator, place) || items.length === 1)
      return undefined;
    return index > 0 ? "before" : "after";
  };
  return items.flatMap((item, index) => {
    const before = items[index - 1];
    const joined = !before || carriesAt(index) === "before" || carriesAt(index - 1) === "after";
    const afterDot = !place.isQuoted && before?.kind === "word" && before.text === ".";
    const pieces =
      item.kind === "repeat"
        ? writeRepeat(item, place, carriesAt(index))
        : item.kind === "name"
          ? writeName(item.parts, place.scope, place.oddNames, afterDot)
          : write(item, place);
    return joined ? pieces : [separator, ...pieces];
  });
}

export function write(template: Template, place: Place): Piece[] {
  switch (template.kind) {
    case "word":
      return [template.text === SO_FAR ? "#acc" : escape(template.text)];
    case "name":
      return writeName(template.parts, place.scope, place.oddNames, false);
    case "repeat":
    case "fold":
      return chooseLoop(template, place);
    case "list": {
      const { items, separator } = template;
      const breaks =
        !place.isQuoted && /^ [|&?:] $/.test(separator) && !loopsOf(template).some((it) => items.includes(it));
      if (!breaks) return writeItems(items, separator, place);
      return [
        box(
          "",
          items.map((item) => write(item, place)),
          separator,
          "",
        ),
      ];
    }
    case "group": {
      const { open, body, close } = template;
      if (body.kind === "word" && body.text === "") return open === "<" ? [] : [open + close];
      if (place.isQuoted || open === "`") return [open, ...write(body, { ...place, isQuoted: true }), close];
      const isList = body.kind === "list" && /^[,;] $/.test(body.separator);
      const items = (isList ? body.items : [body]).map((item) => write(item, place));
      return [box(open, items, isList ? body.separator : "", close)];
    }
  }
}

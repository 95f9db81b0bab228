// Prints an inferred shape in the syntax of templates.
import { loopRangesOf, sequenceOf, type LoopRange, type LoopVariables } from "./loops.js";
import { constant } from "../infer/formula.js";
import { readingCost, flatten, type TextFragment } from "./fragments.js";
import { capitalize, type Counter } from "../infer/series.js";
import {
  countersOf,
  textOfShape,
  formulasOf,
  loopsOf,
  SO_FAR,
  type Fold,
  type Repeat,
  type Shape,
} from "../infer/shape.js";
import { escapeHashes, printName } from "./name.js";
import { least } from "../lists.js";

export interface PrintContext {
  readonly variables: LoopVariables;
  /** What a repeat without a header runs over: `1..n`, or `0..n - 1` under `from 0`. */
  readonly usual: string;
  /** All the names that count in the template. */
  readonly counters: readonly Counter[];
  /** In a comment or a template literal, where blank space counts and nothing is cleaned up. */
  readonly isQuoted: boolean;
}

const LOOP_NAMES = ["i", "k", "j"];
const NAMES_BY_SEPARATOR: Readonly<Record<string, string>> = { "": "path", " | ": "union", " & ": "intersection" };
const STAR = " * ";

const box = (open: string, items: TextFragment[][], separator: string, close: string): TextFragment => {
  return { kind: "box", open, close, separator, items };
};

/** Whether the engine drops this separator beside an empty repeat, as it drops the comma of `f(#(a#i), done)` for 0. */
const cleansUp = (separator: string, { isQuoted }: PrintContext): boolean =>
  separator === "" || (!isQuoted && /^(?:[,;]| [|&]| =>)? $/.test(separator));

function headerOf(range: LoopRange, { usual }: PrintContext, separator: string): string {
  const name = range.variables.names.at(-1)!;
  const clauses = [
    name === "i" && sequenceOf(range) === usual ? "" : `${name} in ${sequenceOf(range)}`,
    separator === ", " ? "" : `join ${JSON.stringify(separator)}`,
  ].filter(Boolean);
  return clauses.length > 0 ? `[${clauses.join(", ")}]` : "";
}

/** Takes the ` * ` off a line of a doc comment, so that a repeat of such lines can start after it. */
function withoutStar(fragments: readonly TextFragment[]): TextFragment[] | undefined {
  const end = fragments.findIndex((fragment) => typeof fragment !== "string");
  const [lead, rest] = end < 0 ? [flatten(fragments), []] : [flatten(fragments.slice(0, end)), fragments.slice(end)];
  return lead.startsWith(STAR) ? [lead.slice(STAR.length), ...rest] : undefined;
}

/** `carries` puts the separator inside, as in `a#[join ""](.k#i)`, where the engine wouldn't drop it for 0 items. */
function printLoop(
  loop: Repeat | Fold,
  range: LoopRange,
  context: PrintContext,
  carries?: "before" | "after",
): TextFragment[] {
  const body = printShape(loop.body, { ...context, variables: range.variables });
  if (loop.kind === "fold")
    return [`#fold${headerOf(range, context, ", ")}(`, ...printShape(loop.seed, context), ")(", ...body, ")"];
  const { separator } = loop;
  const opening = (join: string): string => `#${headerOf(range, context, join)}(`;
  if (carries) return [opening(""), ...(carries === "before" ? [separator, ...body] : [...body, separator]), ")"];
  const line = separator === "\n" && withoutStar(body);
  if (line) return [STAR + opening(`\n${STAR}`), ...line, ")"];
  if (context.isQuoted || separator === "") return [opening(separator), ...body, ")"];
  return [box(opening(separator), [body], "", ")")];
}

/** Whether the loop's body uses no variable but its own, which is number `own`. Only then can it become a macro. */
function isClosed(loop: Repeat | Fold, own: number): boolean {
  const inside = loop.kind === "fold" ? [loop.seed, loop.body] : [loop.body];
  const seesOut = inside.flatMap(formulasOf).some(({ factors }) => factors.slice(0, own).some(Boolean));
  return !seesOut && inside.every((part) => loopsOf(part).length === 0);
}

/** Best first: `jobs`, `params` and `allJob` for a repeat of `job#i: Job<T#i>`. */
function macroNamesFor(loop: Repeat | Fold, item: string): string[] {
  const label = /^([a-z]{2,}?)s?#[^:]*: /.exec(item)?.[1];
  const firstWord = /[A-Za-z]+/.exec(item.replace(/#(?:if\[.*?\]|lower|letter|[ijkn]\b)/g, ""))?.[0];
  const kindOfItem = item.includes(" extends ") ? "typeParams" : item.includes(": ") ? "params" : "types";
  const kind = loop.kind === "fold" ? "nested" : (NAMES_BY_SEPARATOR[loop.separator] ?? kindOfItem);
  const byWord = firstWord && `all${capitalize(firstWord)}`;
  const names =
    kind === "types" && (firstWord?.length ?? 0) > 2 ? [byWord, kind] : [label && `${label}s`, kind, byWord];
  return names.filter((name) => name !== undefined);
}

function chooseLoop(
  loop: Repeat | Fold,
  context: PrintContext,
  carries?: "before" | "after",
  firstTurn = 1,
): TextFragment[] {
  const { variables } = context;
  const name = LOOP_NAMES.find((free) => !variables.names.includes(free))!;
  const ranges = loopRangesOf(variables, name, constant(firstTurn), loop.count, formulasOf(loop.body));
  const range = least(ranges, (option) => readingCost(flatten(printLoop(loop, option, context, carries))))!;
  const inline = printLoop(loop, range, context, carries);
  const counts = range.variables.formulas.at(-1)!.factors.filter(Boolean).length === 1 && /^\d+$/.test(range.low);
  if (context.isQuoted || !counts || !isClosed(loop, variables.names.length)) return inline;
  const alone = { ...range, high: "n", variables: { ...range.variables, names: [...variables.names, "i"] } };
  const body = printLoop(loop, alone, { ...context, usual: context.usual === "1..n" ? context.usual : "" }, carries);
  const macro = {
    names: macroNamesFor(loop, flatten(printShape(loop.body, { ...context, variables: alone.variables }))),
    parameter: "n",
    body,
  };
  return [{ kind: "reusable", inline, argument: range.high, macro }];
}

/** `A, #(#letter(i + 1))`, where that is shorter than `#[i in 1..n + 1](#letter(i))`. */
function printRepeat(repeat: Repeat, context: PrintContext, carries: "before" | "after" | undefined): TextFragment[] {
  const whole = chooseLoop(repeat, context, carries);
  const outer = context.variables.names.map(() => 0);
  const isSimple = isClosed(repeat, outer.length) && countersOf(repeat).every(({ odd }) => !odd);
  if (repeat.mayBeEmpty || !isSimple || !cleansUp(repeat.separator, context)) return whole;
  const first = escapeHashes(textOfShape(repeat.body, [...outer, 1]));
  const peeled = [first, repeat.separator, ...chooseLoop(repeat, context, undefined, 2)];
  return least([whole, peeled], (fragments) => readingCost(flatten(fragments)))!;
}

function printItems(items: readonly Shape[], separator: string, context: PrintContext): TextFragment[] {
  const carriesAt = (index: number): "before" | "after" | undefined => {
    const item = items[index];
    if (item?.kind !== "repeat" || !item.mayBeEmpty || cleansUp(separator, context) || items.length === 1)
      return undefined;
    return index > 0 ? "before" : "after";
  };
  return items.flatMap((item, index) => {
    const before = items[index - 1];
    const joined = !before || carriesAt(index) === "before" || carriesAt(index - 1) === "after";
    const afterDot = !context.isQuoted && before?.kind === "word" && before.text === ".";
    const fragments =
      item.kind === "repeat"
        ? printRepeat(item, context, carriesAt(index))
        : item.kind === "name"
          ? printName(item.parts, context.variables, context.counters, afterDot)
          : printShape(item, context);
    return joined ? fragments : [separator, ...fragments];
  });
}

export function printShape(shape: Shape, context: PrintContext): TextFragment[] {
  switch (shape.kind) {
    case "word":
      return [shape.text === SO_FAR ? "#acc" : escapeHashes(shape.text)];
    case "name":
      return printName(shape.parts, context.variables, context.counters, false);
    case "repeat":
    case "fold":
      return chooseLoop(shape, context);
    case "list": {
      const { items, separator } = shape;
      const breaks =
        !context.isQuoted && /^ [|&?:] $/.test(separator) && !loopsOf(shape).some((it) => items.includes(it));
      if (!breaks) return printItems(items, separator, context);
      const printed = items.map((item) => printShape(item, context));
      return [box("", printed, separator, "")];
    }
    case "group": {
      const { open, body, close } = shape;
      if (body.kind === "word" && body.text === "") return open === "<" ? [] : [open + close];
      if (context.isQuoted || open === "`") return [open, ...printShape(body, { ...context, isQuoted: true }), close];
      const isList = body.kind === "list" && /^[,;] $/.test(body.separator);
      const items = (isList ? body.items : [body]).map((item) => printShape(item, context));
      return [box(open, items, isList ? body.separator : "", close)];
    }
  }
}

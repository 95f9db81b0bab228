import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Head } from "../../spec/heads/head.js";
import { nearest } from "../../base/nearest.js";
import { parseTypeParameters } from "../../typescript/signature.js";
import { closerOf, outerTokens, splitAtCommas, unquote, type Token } from "../../typescript/tokens.js";
import { replaceNames } from "../../typescript/type-text.js";
import { lookUp, spendSteps, visibleNames, type Context } from "../state/context.js";
import { valueOf } from "../template/evaluate.js";
import { readItems } from "../template/reflection.js";
import { asInteger, asString, isArray, type Value } from "../template/values.js";
import { finishList, itemsOf, nameItems, type Item, type List } from "./list.js";
import { interlace, pickOrOmit, takeOrDrop } from "./reshape.js";

type Tokens = readonly Token[];

/** For a list of an included spec: tags each name in a type with the import that it needs in the output. */
type Localize = (type: string) => string;

interface ListInput {
  readonly head: Head;
  readonly context: Context;
  readonly localize: Localize;
}

/** The least and the most arguments of each call. */
const CALLS: Readonly<Record<string, readonly [number, number]>> = {
  parameters: [1, 1],
  tuple: [1, 1],
  concat: [1, Infinity],
  take: [2, 2],
  drop: [2, 2],
  reverse: [1, 1],
  interlace: [2, 2],
  pick: [2, Infinity],
  omit: [2, Infinity],
};

const closesLast = (tokens: Tokens, open: number, opener: string): boolean =>
  tokens[open]?.text === opener && closerOf(tokens, open) === tokens.length - 1;

/** An integer, a string, or the name of a constant. */
export function readScalar(head: Head, tokens: Tokens, context: Context): Value {
  const text = head.textOf(tokens);
  if (/^-?\d+$/.test(text)) return Number(text);
  if (tokens.length === 1 && /^["']./.test(text)) return unquote(text);
  const binding = lookUp(context, text) ?? head.expected("an integer, a string or a constant", tokens);
  return valueOf(binding, head.spanOf(tokens), context);
}

// concat(A, B)   take(A, 2)   pick(A, "x")   parameters(fn)
function readCall(input: ListInput, tokens: Tokens): Item[] {
  const { head, context } = input;
  const [name, span] = [tokens[0]!.text, head.spanOf(tokens)];
  if (!Object.hasOwn(CALLS, name))
    raise(head.spanOf(tokens.slice(0, 1)), "unknown-list", name, nearest(name, Object.keys(CALLS)));
  const args = splitAtCommas(tokens.slice(2, -1), "types");
  const takes = CALLS[name]!;
  if (args.length < takes[0] || args.length > takes[1]) raise(span, "argument-count", name, takes, args.length);
  if (name === "parameters" || name === "tuple")
    return readItems(name, input.localize(head.textOf(args[0]!)), span, context);

  const [first, ...others] = [read(input, args[0]!), ...args.slice(1)] as const;
  const scalar = (argument: Tokens): Value => readScalar(head, argument, context);
  if (name === "take" || name === "drop") return takeOrDrop(name, first, asInteger(scalar(others[0]!), span), span);
  if (name === "pick" || name === "omit") {
    const names = others.map((argument) => ({
      name: asString(scalar(argument), span, context),
      span: head.spanOf(argument),
    }));
    return pickOrOmit(name, nameItems(first), (item) => item.name, names);
  }
  const lists = others.map((argument) => read(input, argument));
  if (name === "reverse") return first.toReversed();
  return name === "interlace" ? interlace(first, lists[0]!) : first.concat(...lists);
}

function instantiate({ head, localize }: ListInput, { typeParams, items }: List, tokens: Tokens): readonly Item[] {
  const parameters = parseTypeParameters(typeParams);
  const given = splitAtCommas(tokens.slice(2, -1), "types").map((type) => localize(head.textOf(type)));
  const least = parameters.filter(({ fallback }) => fallback === undefined).length;
  if (given.length < least || given.length > parameters.length) {
    raise(head.spanOf(tokens), "argument-count", `${tokens[0]!.text}<…>`, [least, parameters.length], given.length);
  }
  const types = new Map<string, string>();
  const fill = (type: string): string => replaceNames(type, (name) => types.get(name));
  parameters.forEach(({ name, fallback }, index) => types.set(name, given[index] ?? fill(fallback!)));
  return types.size > 0 ? items.map((item) => ({ ...item, type: fill(item.type) })) : items;
}

/** The items of a list's name, with its type arguments, or of a call. Undefined for anything else. */
function readSplice(input: ListInput, tokens: Tokens): readonly Item[] | undefined {
  const { head, context } = input;
  if (tokens[0]?.kind !== "word") return undefined;
  if (closesLast(tokens, 1, "(") && !/^(?:import|keyof|readonly|typeof)$/.test(tokens[0].text))
    return readCall(input, tokens);
  const binding = tokens.length === 1 || closesLast(tokens, 1, "<") ? lookUp(context, tokens[0].text) : undefined;
  if (binding?.kind === "list") return instantiate(input, binding.get(), tokens);
  const value =
    binding && binding.kind !== "macro" && tokens.length === 1 ? valueOf(binding, head.spanOf(tokens), context) : false;
  return isArray(value) ? itemsOf(value) : undefined;
}

// x: number   x?: number   x: number = 1   ...x: number[]   number   number?   ...number[]
function readItem({ head, localize }: ListInput, whole: Tokens): Item {
  const rest = whole[0]?.text === "...";
  const tokens = whole.slice(rest ? 1 : 0);
  const nameEnd = /^[[{]$/.test(tokens[0]?.text ?? "") ? closerOf(tokens, 0) + 1 : 1;
  const colon = tokens[nameEnd]?.text === "?" ? nameEnd + 1 : nameEnd;
  const labelled = tokens[colon]?.text === ":";
  const equals = outerTokens(tokens).find(({ text }) => text === "=");
  const typeEnd = equals ? tokens.indexOf(equals) : tokens.length - (!labelled && tokens.at(-1)?.text === "?" ? 1 : 0);
  const type = tokens.slice(labelled ? colon + 1 : 0, typeEnd);

  if (type.length === 0) head.expected("a type", whole.length > 0 ? whole.slice(-1) : undefined);
  if (equals && !labelled) head.expected("`:` and a type", [equals]);
  const named = labelled && nameEnd === 1;
  if (named && tokens[0]!.kind !== "word") head.expected("a parameter's name", tokens);
  const optional = colon > nameEnd || typeEnd < tokens.length;
  if (rest && optional) head.expected("a rest parameter that is not optional", whole);
  if (named && tokens[0]!.text === "this" && (rest || optional)) head.expected("a plain `this: TYPE`", whole);
  const item = { name: named ? tokens[0]!.text : "", named, type: localize(head.textOf(type)), optional, rest };
  return equals
    ? { ...item, initializer: head.textOf(tokens.slice(typeEnd + 1)) || head.expected("a value", [equals]) }
    : item;
}

// (x: number, Point, take(Size, 1))
function readWritten(input: ListInput, tokens: Tokens): Item[] {
  const names = new Set<string>();
  return splitAtCommas(tokens.slice(1, -1), "types").flatMap((part) => {
    const spliced = readSplice(input, part);
    if (spliced) return spliced;
    const item = readItem(input, part);
    if (item.named && names.has(item.name)) raise(input.head.spanOf(part), "duplicate-name", item.name);
    names.add(item.name);
    return [item];
  });
}

function read(input: ListInput, tokens: Tokens): readonly Item[] {
  const { head, context } = input;
  const items = closesLast(tokens, 0, "(") ? readWritten(input, tokens) : readSplice(input, tokens);
  if (items) return (spendSteps(context, head.spanOf(tokens), items.length * 8), items);
  const [first, second] = tokens;
  if (first?.text === "(") head.expected("the end of the list", tokens.slice(closerOf(tokens, 0) + 1));
  if (first?.kind !== "word" || (second && second.text !== "<")) head.expected("a list, such as `(x: number)`", tokens);
  return raise(head.spanOf([first!]), "unknown-list", first!.text, nearest(first!.text, visibleNames(context, "list")));
}

/** The items of a LIST, with their final names. */
export function readList(head: Head, tokens: Tokens, context: Context, localize: Localize = (type) => type): Item[] {
  return finishList(read({ head, context, localize }, tokens), head.spanOf(tokens));
}

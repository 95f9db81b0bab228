// `@forward name<T>(LIST): Return to TARGET`
import type { Argument, CallAnswer, Overload, TypeParameter } from "../../reflect/protocol/targets.js";
import { freeName } from "../../typescript/names.js";
import { codeTokens, splitAtCommas } from "../../typescript/tokens.js";
import { variablesOf } from "./body.js";
import { angled, variantsOf } from "./call.js";
import { calleeOf } from "./callee.js";
import type { Forward, Site, What } from "./directive.js";
import { promisedBy } from "./signature.js";
import { renamedIn } from "./variables.js";
import type { Wrapper } from "./wrapper.js";

type List = Extract<What, { kind: "list" }>;

/** The items of `with`, without their places in the spec. */
export function itemsOf({ bound }: Forward): Argument[] | undefined {
  return bound?.items.map((item) => {
    if (item.kind === "mark") return { kind: "mark", index: item.index };
    return item.kind === "rest" ? { kind: "rest" } : { kind: "expression", text: item.text };
  });
}

function typeParamsOf(text: string): TypeParameter[] {
  return splitAtCommas(codeTokens(text).slice(1, -1), "types").map((tokens) => ({
    name: tokens.find((token) => token.text !== "const")?.text ?? "",
    text: text.slice(tokens[0]?.start, tokens.at(-1)?.end),
  }));
}

/** `value is T` and `asserts value`, whose values are `boolean` and `void`. */
function valueOf(result: string): string {
  const [first, second] = codeTokens(result);
  if (first?.text === "asserts" && second?.kind === "word") return "void";
  return second?.text === "is" ? "boolean" : result;
}

function writtenAnswer({ modifiers }: Forward, type: string): CallAnswer {
  const awaited = promisedBy(type) ?? valueOf(type);
  const isThis = (modifiers.has("async") ? awaited : type) === "this";
  return { result: { type, awaited, isThis }, optional: false, self: "this" };
}

/** A parameter that is named like the target would hide it, so it takes another name wherever it is used. */
function steppingAside(wrapper: Wrapper, list: List): Pick<Wrapper, "moved" | "items"> & { readonly list: List } {
  const from = codeTokens(wrapper.forward.target.text).find(({ text }) => text !== "(")?.text;
  if (from === undefined || !list.parameters.some(({ name }) => name === from)) return { items: wrapper.items, list };
  const taken = variablesOf(wrapper, list.parameters);
  const to = freeName(from, (name) => taken.has(name) || list.parameters.some((it) => it.name === name));
  const parameters = list.parameters.map(({ initializer, ...it }) => ({
    ...it,
    name: it.name === from ? to : it.name,
    ...(initializer !== undefined && { initializer: renamedIn(initializer, from, to) }),
  }));
  const predicate = list.result !== undefined && valueOf(list.result) !== list.result;
  return {
    moved: { from, to },
    items: wrapper.items?.map((it) => (it.kind === "expression" ? { ...it, text: renamedIn(it.text, from, to) } : it)),
    list: { ...list, parameters, result: predicate ? renamedIn(list.result!, from, to) : list.result },
  };
}

export function writtenWrapper(forward: Forward, written: List, site: Site): Wrapper {
  const { target, modifiers } = forward;
  const outline: Wrapper = {
    ...calleeOf(target.text, written.name.text),
    forward,
    place: site.place,
    name: written.name.text,
    items: itemsOf(forward),
    self: undefined,
    optional: false,
    overloads: [],
  };
  const { list, items, moved } = steppingAside(outline, written);
  const { parameters, typeParams } = list;
  const typeArguments = forward.bound?.types ?? [];
  const calls = variantsOf(parameters, items).map(({ passed }) => `${angled(typeArguments)}(${passed.join(", ")})`);
  const asking = { subject: target.text, static: modifiers.has("static"), async: modifiers.has("async") };
  const {
    result,
    optional,
    self,
    isInexact = false,
  } = list.result === undefined
    ? site.ask<"call">({ kind: "call", ...asking, typeParams, parameters, calls }, target.span)
    : writtenAnswer(forward, list.result);
  const overload: Overload = {
    typeParams: typeParamsOf(typeParams),
    typeArguments,
    parameters,
    queried: [],
    bound: [],
    isInexact,
    result,
    doc: "",
  };
  return { ...outline, items, moved, self, optional, overloads: [overload] };
}

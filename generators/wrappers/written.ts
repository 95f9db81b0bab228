// `@forward name<T>(LIST): Return to TARGET`
import type { Argument, CallAnswer, Overload } from "../../reflect/protocol/targets.js";
import { freeName, keyOf } from "../../typescript/names.js";
import type { What } from "../../spec/heads/syntax.js";
import { angled, printTypeParameters } from "../../typescript/signature.js";
import { renamedIn } from "../../typescript/snippets.js";
import { codeTokens } from "../../typescript/tokens.js";
import { promisedBy } from "../../typescript/type-text.js";
import { variablesOf } from "./body.js";
import { variantsOf } from "./call.js";
import { calleeOf } from "./callee.js";
import type { Forward, ParameterList, Site } from "./directive.js";
import type { Wrapper } from "./wrapper.js";

type List = ParameterList & { readonly result: string | undefined };

/** The items of `with`, without their places in the spec. */
export function itemsOf({ with: bound }: Forward): Argument[] | undefined {
  return bound?.items.map((item) => {
    if (item.kind === "mark") return { kind: "mark", index: item.index };
    return item.kind === "rest" ? { kind: "rest" } : { kind: "expression", text: item.text };
  });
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
  const renames = new Map([[from, to]]);
  const parameters = list.parameters.map(({ initializer, ...it }) => ({
    ...it,
    name: it.name === from ? to : it.name,
    ...(initializer !== undefined && { initializer: renamedIn(initializer, "expressions", renames) }),
  }));
  return {
    moved: { from, to },
    items: wrapper.items?.map((it) =>
      it.kind === "expression" ? { ...it, text: renamedIn(it.text, "expressions", renames) } : it,
    ),
    list: { ...list, parameters, result: list.result && renamedIn(list.result, "type", renames) },
  };
}

export function writtenWrapper(forward: Forward, written: What & { kind: "list" }, site: Site): Wrapper {
  const { target, modifiers } = forward;
  const outline: Wrapper = {
    ...calleeOf(target.text, written.name.text),
    forward,
    place: site.place,
    modifiers,
    key: written.name.isQuoted ? keyOf(written.name.text) : written.name.text,
    items: itemsOf(forward),
    self: undefined,
    optional: false,
    overloads: [],
  };
  const { list, items, moved } = steppingAside(outline, { ...forward.list!, result: written.result?.text });
  const { parameters, typeParams } = list;
  const typeArguments = forward.with?.types.map(({ text }) => text) ?? [];
  const calls = variantsOf(parameters, items).map(({ passed }) => `${angled(typeArguments)}(${passed.join(", ")})`);
  const asking = { subject: target.text, static: modifiers.has("static"), async: modifiers.has("async") };
  const {
    result,
    optional,
    self,
    isInexact = false,
  } = list.result === undefined
    ? site.ask<"call">(
        { kind: "call", ...asking, typeParams: printTypeParameters(typeParams), parameters, calls },
        target.span,
      )
    : writtenAnswer(forward, list.result);
  const overload: Overload = {
    typeParams,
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

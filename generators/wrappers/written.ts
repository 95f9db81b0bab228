// `@forward name<T>(LIST): Result to TARGET`: a wrapper whose signature the user wrote.
import { untagged } from "../../base/import-tags.js";
import { commonKind, type CallAnswer, type Overload, type ResultKind } from "../../reflect/protocol/targets.js";
import { freeName } from "../../typescript/names.js";
import { angled, thisTypeOf, withoutThis, type Parameter } from "../../typescript/signature.js";
import { renamedIn } from "../../typescript/snippets.js";
import { codeTokens } from "../../typescript/tokens.js";
import { promisedBy, splitReference, unionMembers } from "../../typescript/type-text.js";
import { wrapperOf } from "./build.js";
import type { ParameterList, Surroundings } from "./directive.js";
import { rootOf } from "./names.js";
import { variantsFor } from "./print/call.js";
import { variablesOf, variablesOfHead, withNames } from "./print/variables.js";
import { plainList, subjectOf, typeArgumentsOf } from "./questions.js";
import type { WrapperTarget, Wrapper } from "./wrapper.js";

const KIND_BY_TYPE_NAME = new Map<string, ResultKind>([
  ["Promise", "promise"],
  ["PromiseLike", "promise"],
  ["Generator", "iterator"],
  ["IterableIterator", "iterator"],
  ["AsyncGenerator", "asyncIterator"],
  ["AsyncIterableIterator", "asyncIterator"],
]);

/** No other code is read for a written result, so its kind goes by its name. */
function kindOfWritten(type: string): ResultKind {
  const names = unionMembers(untagged(type)).map((member) => splitReference(member)?.name ?? member);
  return commonKind(names.map((name) => KIND_BY_TYPE_NAME.get(name) ?? "value"));
}

/** Reads `Result`, `value is T` or `asserts value`. */
function writtenResult(
  text: string,
  parameters: readonly Parameter[],
  isAsync: boolean,
): Pick<Overload, "result" | "predicate" | "kind"> {
  const tokens = codeTokens(text);
  const asserts = tokens[0]?.text === "asserts" && tokens[1]?.kind === "word";
  const [subject, is] = tokens.slice(asserts ? 1 : 0);
  const value = asserts ? "void" : is?.text === "is" ? "boolean" : text;
  const index = value === text ? -1 : parameters.findIndex(({ name }) => name === subject!.text);
  const awaited = promisedBy(text) ?? value;
  return {
    result: { type: index < 0 ? text : value, awaited, isThis: (isAsync ? awaited : text) === "this" },
    predicate: index < 0 ? undefined : { asserts, index, ...(is && { type: text.slice(is.end).trim() }) },
    kind: kindOfWritten(text),
  };
}

/** In `report(error: string) to error` the parameter would hide the target, so it gets another name wherever it is used. */
function withTargetVisible(wrapper: Wrapper, overload: Overload): Wrapper {
  const from = rootOf(wrapper.forward)!;
  const names = overload.parameters.map(({ name }) => name);
  if (!names.includes(from)) return { ...wrapper, overloads: [overload] };
  const taken = variablesOf({ ...wrapper, overloads: [overload] }, overload.parameters);
  const renamed = new Map([[from, freeName(from, (name) => taken.has(name) || names.includes(name))]]);
  const items = wrapper.items?.map((it) =>
    it.kind === "expression" ? { ...it, text: renamedIn(it.text, "expressions", renamed) } : it,
  );
  const newNames = names.map((name) => renamed.get(name) ?? name);
  return { ...wrapper, renamed, items, overloads: [withNames(overload, newNames)] };
}

function askResult(wrapper: Wrapper, list: ParameterList, site: Surroundings): CallAnswer {
  const { forward, modifiers } = wrapper;
  const { parameters, typeArguments } = wrapper.overloads[0]!;
  const own = [...list.parameters.filter(({ name }) => name === "this"), ...parameters];
  const calls = variantsFor(wrapper, parameters).map(({ passed }) => `${angled(typeArguments)}(${passed.join(", ")})`);
  const question = {
    ...subjectOf(forward),
    async: modifiers.has("async"),
    ...plainList({ ...list, parameters: own }),
    calls,
  };
  return site.ask({ kind: "call", ...question }, forward.target.span);
}

export function writtenWrapper(callee: WrapperTarget, result: string | undefined, site: Surroundings): Wrapper {
  const bare = wrapperOf(callee, { optional: false, overloads: [] }, "this");
  const list = callee.forward.list!;
  const parameters = withoutThis(list.parameters);
  const thisType = thisTypeOf(list.parameters);
  // A `this` that the directive doesn't use can only be meant for the target.
  const passesThis = bare.owner === "" && !variablesOfHead(bare, "free").includes("this");
  const wrapper = withTargetVisible(bare, {
    ...writtenResult(result ?? "unknown", parameters, bare.modifiers.has("async")),
    typeParams: list.typeParams,
    typeArguments: typeArgumentsOf(bare.forward),
    receiver: thisType === undefined ? undefined : { kind: passesThis ? "passed" : "ignored", type: thisType },
    parameters,
    queried: parameters.map(({ name }) => name),
    bound: [],
    doc: "",
  });
  if (result !== undefined) return wrapper;
  const { self, optional, ...answer } = askResult(wrapper, list, site);
  return {
    ...wrapper,
    optional,
    self: { value: "this", type: self },
    overloads: [{ ...wrapper.overloads[0]!, ...answer }],
  };
}

// The one function that holds a wrapper's statements: typed like its only signature, or loosely under several.
import { globalName, untagged } from "../../../base/import-tags.js";
import type { Overload } from "../../../reflect/protocol/targets.js";
import { freeName } from "../../../typescript/names.js";
import { printParameter, thisTypeOf, type Parameter } from "../../../typescript/signature.js";
import { namesIn } from "../../../typescript/snippets.js";
import { splitAtCommas, codeTokens } from "../../../typescript/tokens.js";
import { splitReference, unionOf } from "../../../typescript/type-text.js";
import { concat, textOf } from "../../code.js";
import { givenParameters, kindOfOverloads, needsCast, takesDataLast, type Wrapper } from "../wrapper.js";
import { promiseOf, signatureOf, type WrapperSignature } from "./signature.js";
import { dropsResult, givesNothing, statementsOf, type Statements } from "./statements.js";
import { variablesOf, withNames, type BodyFacts } from "./variables.js";

export interface Implementation extends Statements {
  readonly signature: WrapperSignature;
  readonly isAsync: boolean;
}

/** `noUnusedParameters` refuses a parameter that `with` or the body leaves out, unless its name starts with `_`. */
function unusedMarked({ forward }: Wrapper, parameters: readonly Parameter[], { code }: Statements): string[] {
  const names = forward.body || forward.with || forward.given ? namesIn(textOf(code), "statements") : undefined;
  const isTaken = (name: string): boolean => names!.all.has(name) || parameters.some((it) => it.name === name);
  return parameters.map(({ name }) =>
    !names || names.free.has(name) || name.startsWith("_") ? name : freeName(`_${name}`, isTaken),
  );
}

const isAsync = ({ modifiers, overloads }: Wrapper, { yields }: BodyFacts): boolean =>
  modifiers.has("async") || (yields && kindOfOverloads(overloads) === "asyncIterator");

export function exactImplementation(wrapper: Wrapper, overload: Overload, body: BodyFacts): Implementation {
  const { parameters, receiver, result, typeArguments, isInexact } = overload;
  const own = parameters.slice(givenParameters(wrapper.forward).length);
  const list = wrapper.items || wrapper.around ? "...args: unknown[]" : own.map(printParameter).join(", ");
  const invocation = {
    parameters,
    typeArguments,
    result: result.type,
    cast: needsCast(overload) ? `(${list}) => ${wrapper.around ? "unknown" : result.type}` : undefined,
    castsBlindly: isInexact,
    passesThis: receiver?.kind === "passed",
  };
  const statements = statementsOf(wrapper, invocation, body);
  const named = withNames(overload, unusedMarked(wrapper, parameters, statements));
  // Inside the method `this` must be the whole wrapper, so `this: { inner: X }` stands in an overload of its own.
  const signature = signatureOf(wrapper, receiver?.kind === "field" ? { ...named, receiver: undefined } : named, body);
  return { ...statements, signature, isAsync: isAsync(wrapper, body) };
}

/** A type for `#call`. One that `isApproximate` is not the target's own, and needs a cast by way of `unknown`. */
interface CallType {
  readonly result: string;
  readonly isApproximate?: boolean;
}

/** `Promise<A>` and `Promise<B>` give `Promise<A | B>`, from which a helper such as `retry<T>(…)` can infer its `T`. */
function unionOfPromises(types: readonly string[], { handsCallOn }: BodyFacts): CallType {
  const references = types.map(splitReference);
  const name = references[0]?.name;
  const isAlike = references.every(
    (it) => it && it.name === name && splitAtCommas(codeTokens(it.inside), "types").length === 1,
  );
  if (isAlike) return { result: `${name}<${unionOf(references.map((it) => it!.inside))}>` };
  // Promises of different classes keep their own methods, unless a helper needs one promise type.
  if (!handsCallOn || new Set(types).size === 1) return { result: unionOf(types) };
  return { result: promiseOf(`${globalName("Awaited")}<${unionOf(types)}>`), isApproximate: true };
}

/** The type of `#call` in the body of an overloaded wrapper. A result that names a type parameter can't be used there. */
function commonResult({ forward, overloads, around }: Wrapper, body: BodyFacts): CallType {
  if (!forward.body || around) return { result: "unknown" };
  const kind = kindOfOverloads(overloads);
  const types = overloads.map(({ result }) => result.type);
  const outer = forward.given?.typeParams.length ?? 0;
  const standsAlone = ({ typeParams, queried, result }: Overload): boolean => {
    const own = [...typeParams.slice(outer).map(({ name }) => name), ...queried];
    return result.type !== "any" && own.every((name) => namesIn(result.type, "type")?.free.has(name) === false);
  };
  if (overloads.every(standsAlone))
    return kind === "promise" ? unionOfPromises(types, body) : { result: unionOf(types) };
  if (kind === "value" || kind === "mixed") return { result: "unknown" };
  const arePromises = types.every((type) => untagged(splitReference(type)?.name ?? "") === "Promise");
  const name = { promise: "Promise", iterator: "Generator", asyncIterator: "AsyncGenerator" }[kind];
  return { result: `${globalName(name)}<unknown>`, isApproximate: !arePromises };
}

/** Those of `given`, and `...args`. `dataLast` and `dual` have an `args` of their own around this one. */
export function looseParameters(wrapper: Wrapper): Parameter[] {
  const leading = givenParameters(wrapper.forward);
  const args = { name: takesDataLast(wrapper) ? "all" : "args", type: "unknown[]", optional: false, rest: true };
  const taken = new Set([...variablesOf(wrapper, [...leading, args]), ...leading.map(({ name }) => name)]);
  return [...leading, { ...args, name: freeName(args.name, (name) => taken.has(name)) }];
}

/** Passes on whatever it is given. */
export function looseImplementation(wrapper: Wrapper, body: BodyFacts): Implementation {
  const { forward, overloads, place } = wrapper;
  const parameters = looseParameters(wrapper);
  const passesThis = overloads.some(({ receiver }) => receiver?.kind === "passed");
  const isVoid = dropsResult(wrapper) || (givesNothing(wrapper) && forward.body !== undefined && !body.returns);
  const { result, isApproximate } = commonResult(wrapper, body);
  const cast = `(...args: unknown[]) => ${result}`;
  // The compiler refuses to cast `(id: never) => Row` straight to a function that takes `unknown`.
  const castsBlindly = isApproximate || overloads.every((it) => it.parameters.some(({ type }) => type === "never"));
  const invocation = { parameters, typeArguments: [], result, cast, castsBlindly, passesThis };
  const statements = statementsOf(wrapper, invocation, body);

  const names = unusedMarked(wrapper, parameters, statements);
  const givenThis = thisTypeOf(forward.given?.parameters);
  const value = isVoid ? "void" : "unknown";
  const signature = {
    doc: "",
    typeParams: forward.given?.typeParams ?? [],
    thisType: givenThis ?? (passesThis && place.kind !== "class" ? "unknown" : undefined),
    parameters: parameters.map((parameter, index) => ({ ...parameter, name: names[index]! })),
    result: concat([wrapper.modifiers.has("async") && !body.yields ? promiseOf(value) : value]),
  };
  return { ...statements, signature, isAsync: isAsync(wrapper, body) };
}

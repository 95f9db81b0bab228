// A wrapper's signature: its doc comment, its type parameters, its parameters and its result.
import { globalName } from "../../../base/import-tags.js";
import type { Overload } from "../../../reflect/protocol/targets.js";
import { freeName } from "../../../typescript/names.js";
import type { Place } from "../../../typescript/places.js";
import {
  angled,
  printParameter,
  printParameterWithDefault,
  printTypeParameters,
  type TypeParameter,
} from "../../../typescript/signature.js";
import { namesIn } from "../../../typescript/snippets.js";
import { codeTokens } from "../../../typescript/tokens.js";
import { orUndefined, promisedBy, unionMembers } from "../../../typescript/type-text.js";
import { concat, textOf, type Code } from "../../code.js";
import { chains, kindOfOverloads, type Wrapper } from "../wrapper.js";
import { docLine } from "./declaration.js";
import { adjustDoc } from "./docs.js";
import type { BodyFacts } from "./variables.js";

export interface WrapperSignature {
  readonly doc: string;
  readonly typeParams: readonly TypeParameter[];
  readonly thisType: string | undefined;
  readonly parameters: Overload["parameters"];
  /** Undefined where only the compiler can name it: the type of the object literal that `chain` returns. */
  readonly result: Code | undefined;
}

export const promiseOf = (type: string): string => `${globalName("Promise")}<${type}>`;

/** Whether the result is `T` or `T | null`, say, where the caller may choose a promise for `T`. */
function isBareTypeParameter({ typeParams, result }: Overload): boolean {
  return unionMembers(result.type).some((type) => typeParams.some(({ name }) => name === type));
}

/** `#result`: what the call gives, or under `async` what awaiting it gives. */
function valueOf(wrapper: Wrapper, overload: Overload, body: BodyFacts): string | undefined {
  if (chains(wrapper, overload)) return wrapper.self.type;
  let type = wrapper.modifiers.has("async") ? overload.result.awaited : overload.result.type;
  const needsAwaited = wrapper.modifiers.has("async") && wrapper.forward.returns && body.awaitsCall;
  if (needsAwaited && isBareTypeParameter(overload)) type = `${globalName("Awaited")}<${type}>`;
  return wrapper.optional ? orUndefined(type) : type;
}

function resultOf(wrapper: Wrapper, overload: Overload, body: BodyFacts): Code | undefined {
  const { forward, member, optional } = wrapper;
  const { parameters, predicate } = overload;
  const isPromised = wrapper.modifiers.has("async") && !body.yields;
  const value = valueOf(wrapper, overload, body);
  if (forward.returns) {
    const code = forward.returns({
      name: member,
      params: parameters,
      kind: kindOfOverloads([overload]),
      result: value,
    });
    return isPromised && promisedBy(textOf(code)) === undefined
      ? concat([`${globalName("Promise")}<`, code, ">"])
      : code;
  }
  if (value === undefined) return undefined;
  if (isPromised) return concat([promiseOf(value)]);
  if (!predicate || optional) return concat([value]);
  const subject = `${predicate.asserts ? "asserts " : ""}${parameters[predicate.index]!.name}`;
  return concat([predicate.type === undefined ? subject : `${subject} is ${predicate.type}`]);
}

/** A method that asks for `this: X` makes the wrapper ask for `this: { inner: X }`, where `inner` holds the target. */
function receiverTypeOf({ owner }: Wrapper, { receiver }: Overload): string | undefined {
  if (!receiver || receiver.kind === "dropped") return undefined;
  return receiver.kind === "field" ? `{ ${owner.slice("this.".length)}: ${receiver.type} }` : receiver.type;
}

export function signatureOf(wrapper: Wrapper, overload: Overload, body: BodyFacts): WrapperSignature {
  return {
    doc: wrapper.forward.doc.trim() || adjustDoc(overload.doc, overload.bound),
    typeParams: overload.typeParams,
    thisType: receiverTypeOf(wrapper, overload),
    parameters: overload.parameters,
    result: resultOf(wrapper, overload, body),
  };
}

/**
 * `noUnusedParameters` refuses a type parameter that nothing uses, unless its name starts with `_`. TypeScript 7 does so
 * on an overload signature too, so one of those can't keep the name either.
 */
function markUnused(typeParams: readonly TypeParameter[], rest: string, statements: string): string {
  const inSignature = namesIn(printTypeParameters(typeParams) + rest, "signature")?.all;
  const isUsed = (name: string): boolean =>
    inSignature?.has(name) !== false || namesIn(statements, "statements")?.all.has(name) !== false;
  const texts = typeParams.map(({ name, text }) => {
    if (name.startsWith("_") || isUsed(name)) return text;
    const at = codeTokens(text).find((token) => token.text === name)!.start;
    const unused = freeName(`_${name}`, (it) => inSignature!.has(it) || typeParams.some((other) => other.name === it));
    return text.slice(0, at) + unused + text.slice(at + name.length);
  });
  return angled(texts);
}

/** `<T>(this: X, a: A): R`, for an implementation with these statements, or else for an overload or a function type. */
export function printSignature(
  signature: WrapperSignature,
  place: Place,
  statements?: Code,
  arrow: ": " | " => " = ": ",
): Code {
  const { typeParams, thisType, parameters, result } = signature;
  const print = statements ? printParameterWithDefault : printParameter;
  const declarations = parameters.map((parameter) => docLine(parameter.doc ?? "") + print(parameter));
  const list = `(${[...(thisType === undefined ? [] : [`this: ${thisType}`]), ...declarations].join(", ")})`;
  // Most signatures need no parsing to see that they use their type parameters, and a large client has thousands.
  const isPlainlyUsed = ({ name }: TypeParameter): boolean =>
    parameters.some(({ type }) => type === name || type.includes(`<${name}>`));
  const declared =
    place.ambient || typeParams.every(isPlainlyUsed)
      ? printTypeParameters(typeParams)
      : markUnused(typeParams, result ? `${list}: ${textOf(result)}` : list, statements ? textOf(statements) : "");
  return concat([declared, list, ...(result ? [arrow, result] : [])]);
}

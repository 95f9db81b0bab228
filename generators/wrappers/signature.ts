// A wrapper's signature: its doc comment, its parameters under their final names, and its result.
import type { Overload } from "../../reflect/protocol/targets.js";
import { freeName } from "../../typescript/names.js";
import { angled, printParameter, printParameterWithDefault, printTypeParameters } from "../../typescript/signature.js";
import { namesIn, renamedIn, type SnippetNames } from "../../typescript/snippets.js";
import { codeTokens, outerTokens } from "../../typescript/tokens.js";
import { orUndefined, promisedBy } from "../../typescript/type-text.js";
import { concat, textOf, type Code, type Part } from "../code.js";
import { CALL } from "./call.js";
import { docLine } from "./declaration.js";
import { adjustDoc } from "./docs.js";
import type { Wrapper } from "./wrapper.js";

/** Renames the parameters that are reserved words, that repeat, or that are `taken`. */
export function withFreeNames(overload: Overload, taken: ReadonlySet<string>): Overload {
  const original = new Set(overload.parameters.map(({ name }) => name));
  const given = new Set<string>();
  const renamed = new Map<string, string>();
  const names = overload.parameters.map(({ name }) => {
    const free = freeName(name, (it) => taken.has(it) || given.has(it) || (it !== name && original.has(it)));
    if (free !== name && !given.has(name)) renamed.set(name, free);
    given.add(free);
    return free;
  });
  if (names.every((name, index) => name === overload.parameters[index]!.name)) return overload;

  const queried = new Map([...renamed].filter(([name]) => overload.queried.includes(name)));
  const requery = (type: string): string => renamedIn(type, "type", queried);
  const { parameters, result, doc } = overload;
  return {
    ...overload,
    parameters: parameters.map((it, index) => ({ ...it, name: names[index]!, type: requery(it.type) })),
    result: { ...result, type: requery(result.type), awaited: requery(result.awaited) },
    doc: adjustDoc(doc, [], renamed),
  };
}

export const chains = ({ forward }: Wrapper, { result }: Overload): boolean =>
  forward.modifiers.has("chain") && result.isThis;

/** The caller may choose a promise for a bare `T`, and a BODY that awaits the call then holds `Awaited<T>`. */
function awaitedByBody({ forward, member }: Wrapper, { parameters, typeParams, result }: Overload): string {
  if (!forward.body || !forward.returns) return result.awaited;
  const outer = outerTokens(codeTokens(result.type));
  const members = outer.filter((_, at) => [outer[at - 1], outer[at + 1]].every((it) => !it || it.text === "|"));
  if (!members.some(({ text }) => typeParams.some(({ name }) => name === text))) return result.awaited;
  const body = textOf(forward.body({ name: member, params: parameters, call: CALL }));
  return new RegExp(`\\bawait\\s+${CALL}`).test(body) ? `Awaited<${result.awaited}>` : result.awaited;
}

/** Undefined where only the compiler can name it: the type of the object literal that `chain` returns. */
function resultOf(wrapper: Wrapper, overload: Overload): Part | undefined {
  const { forward, member, optional, self } = wrapper;
  const { parameters, predicate, result } = overload;
  const isAsync = forward.modifiers.has("async");
  const own = isAsync ? awaitedByBody(wrapper, overload) : result.type;
  const plain = chains(wrapper, overload) ? self : optional ? orUndefined(own) : own;
  if (forward.returns) {
    const code = forward.returns({ name: member, params: parameters, ...(plain !== undefined && { result: plain }) });
    return isAsync && promisedBy(textOf(code)) === undefined ? concat(["Promise<", code, ">"]) : code;
  }
  if (isAsync) return plain && `Promise<${plain}>`;
  if (!predicate || optional) return plain;
  const subject = `${predicate.asserts ? "asserts " : ""}${parameters[predicate.index]!.name}`;
  return predicate.type === undefined ? subject : `${subject} is ${predicate.type}`;
}

function receiverOf({ owner }: Wrapper, { receiver }: Overload): string[] {
  if (!receiver || receiver.kind === "dropped") return [];
  return [
    `this: ${receiver.kind === "field" ? `{ ${owner.slice("this.".length)}: ${receiver.type} }` : receiver.type}`,
  ];
}

/**
 * `noUnusedParameters` refuses a type parameter that nothing uses, unless its name starts with `_` or it is ambient.
 * TypeScript 7 does so on an overload signature too, so one of those can't keep the name.
 */
function typeParamsOf({ place }: Wrapper, { typeParams }: Overload, rest: string, statements: string): string {
  const declared = printTypeParameters(typeParams);
  if (typeParams.length === 0 || place.ambient) return declared;
  const inSignature = namesIn(declared + rest, "signature")?.all;
  const inStatements = (): SnippetNames["all"] | undefined => namesIn(statements, "statements")?.all;
  const isUsed = (name: string): boolean => inSignature?.has(name) !== false || inStatements()?.has(name) !== false;
  return angled(
    typeParams.map(({ name, text }) => {
      if (name.startsWith("_") || isUsed(name)) return text;
      const at = codeTokens(text).find((token) => token.text === name)!.start;
      const unused = freeName(`_${name}`, (it) => isUsed(it) || typeParams.some((other) => other.name === it));
      return text.slice(0, at) + unused + text.slice(at + name.length);
    }),
  );
}

/** `<T>(this: X, a: A): R`, for an implementation with these statements, or for a bare signature. */
export function signatureOf(wrapper: Wrapper, overload: Overload, statements: Code | undefined): Code {
  const print = statements ? printParameterWithDefault : printParameter;
  const declarations = overload.parameters.map((parameter) => docLine(parameter.doc ?? "") + print(parameter));
  const result = resultOf(wrapper, overload);
  const list = `(${[...receiverOf(wrapper, overload), ...declarations].join(", ")})`;
  const rest = concat([list, ...(result === undefined ? [] : [": ", result])]);
  return concat([typeParamsOf(wrapper, overload, textOf(rest), statements ? textOf(statements) : ""), rest]);
}

export function docOf({ forward }: Wrapper, { doc, bound }: Overload): string {
  return forward.doc.trim() || adjustDoc(doc, bound, new Map());
}

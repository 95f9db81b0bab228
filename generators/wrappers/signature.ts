// A wrapper's signature: its doc comment, its parameters under their final names, and its result.
import type { Parameter } from "../../reflect/protocol/index.js";
import type { Overload } from "../../reflect/protocol/targets.js";
import { freeName } from "../../typescript/names.js";
import { closerOf, codeTokens, outerTokens } from "../../typescript/tokens.js";
import { bracketed } from "../../typescript/type-text.js";
import { concat, textOf, type Code, type Part } from "../code.js";
import { angled, CALL } from "./call.js";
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

  const requery = (type: string): string =>
    type.replace(/(?<=\btypeof\s+)[$\p{ID_Continue}]+/gu, (name) =>
      overload.queried.includes(name) ? (renamed.get(name) ?? name) : name,
    );
  const { parameters, result, doc } = overload;
  return {
    ...overload,
    parameters: parameters.map((it, index) => ({ ...it, name: names[index]!, type: requery(it.type) })),
    result: { ...result, type: requery(result.type), awaited: requery(result.awaited) },
    doc: adjustDoc(doc, [], renamed),
  };
}

/** `Promise<T>` gives `T`. */
export function promisedBy(type: string): string | undefined {
  const tokens = codeTokens(type);
  if (tokens[0]?.text !== "Promise" || tokens[1]?.text !== "<" || closerOf(tokens, 1) !== tokens.length - 1) return;
  return type.slice(tokens[1].end, tokens.at(-1)!.start).trim();
}

function orUndefined(type: string): string {
  return /^(?:any|unknown|undefined)$|\|\s*undefined$/.test(bracketed(type, "", "|"))
    ? type
    : `${bracketed(type, "", "|")} | undefined`;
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

export function declarationOf(parameter: Parameter & { readonly doc?: string }, hasBody: boolean): string {
  const { name, type, optional, rest, initializer, doc } = parameter;
  const lead = `${doc ? `${doc}\n` : ""}${rest ? "..." : ""}${name}`;
  const annotation = type && `: ${type}`;
  if (initializer !== undefined && hasBody) return `${lead}${annotation} = ${initializer}`;
  return `${lead}${optional && !rest ? "?" : ""}${annotation}`;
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
function typeParamsOf({ place }: Wrapper, { typeParams }: Overload, users: readonly Part[]): string {
  if (typeParams.length === 0 || place.ambient) return angled(typeParams.map(({ text }) => text));
  const words = codeTokens(textOf(concat([...typeParams.map(({ text }) => text), ...users], "\n"))).map(
    ({ text }) => text,
  );
  const texts = typeParams.map(({ name, text }) => {
    if (name.startsWith("_") || words.indexOf(name) !== words.lastIndexOf(name)) return text;
    const at = codeTokens(text).find((token) => token.text === name)!.start;
    return text.slice(0, at) + freeName(`_${name}`, (it) => words.includes(it)) + text.slice(at + name.length);
  });
  return angled(texts);
}

/** `<T>(this: X, a: A): R`, for an implementation with these statements, or for a bare signature. */
export function signatureOf(wrapper: Wrapper, overload: Overload, statements: Code | undefined): Code {
  const declarations = overload.parameters.map((parameter) => declarationOf(parameter, statements !== undefined));
  const list = [...receiverOf(wrapper, overload), ...declarations].join(", ");
  const result = resultOf(wrapper, overload);
  const start = `${typeParamsOf(wrapper, overload, [list, result ?? "", statements ?? ""])}(${list})`;
  return concat([{ text: start, origin: wrapper.forward.span }, ...(result === undefined ? [] : [": ", result])]);
}

export function docOf({ forward }: Wrapper, { doc, bound }: Overload): string {
  const text = forward.doc.trim() || adjustDoc(doc, bound, new Map());
  return text && `${text}\n`;
}

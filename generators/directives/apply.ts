// @apply [MODIFIERS] name[<T>](LIST)   @apply [MODIFIERS] name to TARGET   @apply [MODIFIERS] name 0..8
import { raise } from "../../base/diagnostics/diagnostics.js";
import { MAX_BYTES } from "../../base/limits.js";
import type { Signature } from "../../reflect/protocol/index.js";
import type { Head } from "../../spec/heads/head.js";
import { parseApplyHead } from "../../spec/heads/parse.js";
import type { ApplyForm } from "../../spec/heads/syntax.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { freeName, isReserved } from "../../typescript/names.js";
import {
  angled,
  parseTypeParameters,
  printParameter,
  printTypeParameters,
  thisTypeOf,
  withoutThis,
} from "../../typescript/signature.js";
import { namesIn } from "../../typescript/snippets.js";
import { concat, type Code } from "../code.js";
import { renderHead } from "../head.js";
import { itemOf, tupleType, type Item } from "../lists/list.js";
import { readScalar } from "../lists/read.js";
import type { Context } from "../state/context.js";
import { asInteger } from "../template/values.js";
import { asExpression, branchesOf, variantsOf } from "../wrappers/print/call.js";
import { objectionToModifier } from "../wrappers/checks.js";
import {
  holdsFunctions,
  holdsSignatures,
  printFunction,
  type FunctionText,
  type SignatureText,
} from "../wrappers/print/declaration.js";
import type { Surroundings, Wrappers } from "../wrappers/directive.js";
import { adjustDoc } from "../wrappers/print/docs.js";
import { deferWrappers, parameterListOf } from "./wrapper-head.js";

interface Helper extends FunctionText {
  readonly name: string;
  readonly overloads?: readonly SignatureText[];
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Passes the elements of `tuple` one by one, and leaves out the optional ones that are absent. */
function applyTo(callee: string, tuple: string, list: readonly Item[]): string {
  const leading = thisTypeOf(list) === undefined ? [] : ["this"];
  const items = withoutThis(list);
  const call = (passed: readonly string[]): string => `${callee}(${[...leading, ...passed].join(", ")})`;
  if (items.some(({ rest }) => rest)) return `return ${call([`...${tuple}`])};`;
  const elements = items.map(({ optional }, index) => ({
    name: `${tuple}[${index}]`,
    type: "",
    optional,
    rest: false,
  }));
  const count = { text: `${tuple}.length`, uncounted: 0 };
  return `return ${asExpression(branchesOf(variantsOf(elements), count, call))};`;
}

/** An empty tuple is never read, and `noUnusedParameters` then asks for a leading `_`. */
const tupleParameter = (name: string, items: readonly Item[]): string =>
  `${items.length > 0 ? "" : "_"}${name}: readonly ${tupleType(items)}`;

// name[<T>](LIST)
function forList(name: string, doc: string, typeParams: string, items: readonly Item[]): Helper {
  const own = parseTypeParameters(typeParams);
  const list = items.map(printParameter).join(", ");
  const used = `${typeParams}${list}`.includes("R") ? namesIn(`${typeParams}(${list})`, "signature")?.all : undefined;
  const result = freeName("R", (word) => own.some((it) => it.name === word) || used?.has(word) === true);
  // A type parameter without a default may not follow one with a default.
  const last = own.some(({ fallback }) => fallback) ? `${result} = unknown` : result;
  const thisType = thisTypeOf(items);
  const receiver = thisType === undefined ? "" : `this: ${thisType}, `;
  const parameters = `${receiver}fn: (${list}) => ${result}, ${tupleParameter("args", withoutThis(items))}`;
  const signature = `${angled([...own.map(({ text }) => text), last])}(${parameters}): ${result}`;
  return { name, doc, signature, statements: applyTo(receiver ? "fn.call" : "fn", "args", items) };
}

// name 0..8
function forLengths(name: string, doc: string, lengths: readonly number[]): Helper[] {
  const itemsOf = (length: number): Item[] =>
    range(length).map((at) => ({ name: `a${at + 1}`, type: `A${at + 1}`, optional: false, rest: false, named: false }));
  const fixed = lengths
    .map(itemsOf)
    .map((items) => forList(name + items.length, "", angled(items.map(({ type }) => type)), items));
  const statements = [
    "const target = fn as (...args: readonly unknown[]) => R;",
    "switch (args.length) {",
    ...lengths.map((length) => `case ${length}:\n${applyTo("target", "args", itemsOf(length))}`),
    "default:\nreturn target(...args);\n}",
  ].join("\n");
  const signature = "<A extends unknown[], R>(fn: (...args: A) => R, args: readonly [...A]): R";
  return [...fixed, { name, doc, signature, statements }];
}

// name to TARGET
function forTarget(name: string, doc: string, target: string, signatures: readonly Signature[]): Helper {
  const tuple = freeName("args", (word) => namesIn(target, "expressions")?.free.has(word) === true);
  const overloads = signatures.map(({ typeParams, parameters, result, doc: own }) => {
    const names = parameters.map((it) => it.name);
    const signature = `${typeParams}(${tupleParameter(tuple, parameters.map(itemOf))}): ${result}`;
    return { doc: doc || adjustDoc(own, names), signature };
  });
  if (signatures.length > 1) {
    const statements = `return (${target} as (...args: readonly unknown[]) => unknown)(...${tuple});`;
    return { name, doc: "", overloads, signature: `(${tuple}: readonly unknown[]): unknown`, statements };
  }
  const { typeParams, parameters } = signatures[0]!;
  const typeArguments = angled(parseTypeParameters(typeParams).map((it) => it.name));
  return { name, ...overloads[0]!, statements: applyTo(target + typeArguments, tuple, parameters.map(itemOf)) };
}

function lengthsOf({ span, ...ends }: ApplyForm & { kind: "lengths" }, head: Head, context: Context): number[] {
  const first = asInteger(readScalar(head, ends.first.tokens, context), span);
  const last = asInteger(readScalar(head, ends.last.tokens, context), span);
  if (last < first) raise(span, "empty-range", first, last);
  if (first < 0) raise(span, "out-of-range", "A tuple can't be shorter than 0.");
  // Each element of each length takes at least 32 characters.
  if (((first + last) / 2) * (last - first + 1) * 32 > MAX_BYTES) raise(span, "output-too-large");
  return range(last - first + 1).map((index) => first + index);
}

export function expandApply(directive: DirectiveOf<"apply">, context: Context): Code {
  const head = renderHead(directive.head, directive.span, context);
  const { modifiers, error, ...syntax } = parseApplyHead(head);
  if (error) throw error;
  const [{ text: name, span }, form] = [syntax.name!, syntax.form!];
  const list = form.kind === "list" ? parameterListOf(form, head, context) : undefined;
  const lengths = form.kind === "lengths" ? lengthsOf(form, head, context) : [];
  const names = [...lengths.map((length) => name + length), name];

  const helpersAt = (site: Surroundings, doc: string): Helper[] => {
    if (list) return [forList(name, doc, printTypeParameters(list.typeParams), list.parameters)];
    if (form.kind !== "target") return forLengths(name, doc, lengths);
    const subject = form.target.text;
    return [forTarget(name, doc, subject, site.ask({ kind: "signatures", subject }, form.target.span))];
  };
  const write = (site: Surroundings, doc: string): Wrappers => {
    const { place } = site;
    for (const [modifier, at] of modifiers) {
      const objection = objectionToModifier(modifier, modifiers, place);
      if (objection) raise(at, "misplaced-clause", modifier, `it ${objection}`);
    }
    if (holdsFunctions(place) && isReserved(name)) raise(span, "expected", "a name that is not a reserved word", name);
    const helpers = helpersAt(site, doc);
    if (place.kind === "object" && helpers[0]!.overloads) {
      raise(span, "misplaced-directive", "The target is overloaded, and an object literal can't hold overloads.");
    }
    const codes = helpers.map((it) => printFunction({ place, modifiers, key: it.name }, it.overloads ?? [], it));
    return {
      code: concat(codes, holdsSignatures(place) ? "\n" : "\n\n"),
      paths: names.map((own) => [own]),
      nested: [],
    };
  };
  return deferWrappers(directive, context, { modifiers, declares: names, write });
}

import type { Place } from "../../typescript/places.js";
import type { Signature } from "../../reflect/protocol/index.js";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { MAX_BYTES } from "../../base/limits.js";
import { freeName, isReserved } from "../../typescript/names.js";
import type { Span } from "../../base/source.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { codeTokens } from "../../typescript/tokens.js";
import { concat, type Code } from "../code.js";
import type { Context } from "../state/context.js";
import { holdsFunctions, holdsSignatures } from "../wrappers/checks.js";
import type { Modifier, Site, Written } from "../wrappers/directive.js";
import { adjustDoc } from "../wrappers/docs.js";
import { Head } from "../head.js";
import { itemOf, label, settle, typeParameters, type Item } from "../lists/list.js";
import { readList, readScalar } from "../lists/read.js";
import { tupleType } from "../lists/tuple.js";
import { asInteger } from "../template/values.js";
import { readDoc, readModifiers, readTarget, slot } from "./wrapper-head.js";

interface Helper {
  readonly name: string;
  readonly doc: string;
  /** Signatures above the one that has the body. */
  readonly overloads?: readonly { readonly doc: string; readonly signature: string }[];
  /** From the type parameters to the return type. */
  readonly signature: string;
  readonly body: string;
}

const wordsOf = (text: string): Set<string> => new Set(codeTokens(text).map((token) => token.text));
const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const elements = (tuple: string, count: number): string =>
  range(count)
    .map((index) => `${tuple}[${index}]`)
    .join(", ");

/** Passes the elements one by one, and leaves out the optional ones that are absent. */
function applyTo(callee: string, tuple: string, items: readonly Item[]): string {
  if (items.some(({ rest }) => rest)) return `return ${callee}(...${tuple});`;
  const required = items.filter(({ optional }) => !optional).length;
  const call = (count: number): string => `${callee}(${elements(tuple, count)})`;
  const longer = range(items.length - required).map((index) => items.length - index);
  return `return ${longer.map((count) => `${tuple}.length > ${count - 1} ? ${call(count)} : `).join("")}${call(required)};`;
}

/** An unused parameter needs a leading `_`. */
const tupleParameter = (name: string, items: readonly Item[]): string =>
  `${items.length > 0 ? "" : "_"}${name}: readonly ${tupleType(items)}`;

// name[<T>](LIST)
function forList(name: string, doc: string, typeParams: string, items: readonly Item[]): Helper {
  const used = wordsOf(`${typeParams} ${items.map(({ type }) => type).join(" ")}`);
  const result = freeName("R", (word) => used.has(word));
  const own = typeParams.slice(1, -1).replace(/,\s*$/, "");
  // A type parameter without a default may not follow one with a default.
  const last = typeParameters(typeParams).some(({ fallback }) => fallback) ? `${result} = unknown` : result;
  const fn = `fn: (${items.map(label).join(", ")}) => ${result}`;
  const signature = `<${own && `${own}, `}${last}>(${fn}, ${tupleParameter("args", items)}): ${result}`;
  return { name, doc, signature, body: applyTo("fn", "args", items) };
}

// name 0..8
function forLengths(name: string, doc: string, lengths: readonly number[]): Helper[] {
  const fixed = lengths.map((length) => {
    const items = range(length).map((index) => ({
      name: `a${index + 1}`,
      type: `A${index + 1}`,
      optional: false,
      rest: false,
      named: false,
    }));
    return forList(`${name}${length}`, "", length > 0 ? `<${items.map(({ type }) => type).join(", ")}>` : "", items);
  });
  const cases = lengths.map((length) => `case ${length}:\nreturn target(${elements("args", length)});\n`).join("");
  const body = `const target = fn as (...args: readonly unknown[]) => R;\nswitch (args.length) {\n${cases}default:\nreturn target(...args);\n}`;
  return [
    ...fixed,
    { name, doc, signature: "<A extends unknown[], R>(fn: (...args: A) => R, args: readonly [...A]): R", body },
  ];
}

// name to TARGET
function forTarget(name: string, doc: string, target: string, signatures: readonly Signature[]): Helper {
  const used = wordsOf(target);
  const tuple = freeName("args", (word) => used.has(word));
  const overloads = signatures.map(({ typeParams, parameters, result, doc: own }) => {
    const gone = parameters.map((parameter) => parameter.name);
    return {
      doc: doc || adjustDoc(own, gone, new Map()),
      signature: `${typeParams}(${tupleParameter(tuple, parameters.map(itemOf))}): ${result}`,
    };
  });
  if (signatures.length > 1) {
    const body = `return (${target} as (...args: readonly unknown[]) => unknown)(...${tuple});`;
    return { name, doc: "", overloads, signature: `(${tuple}: readonly unknown[]): unknown`, body };
  }
  const [{ typeParams, parameters }] = signatures as readonly [Signature];
  const typeArguments =
    typeParams &&
    `<${typeParameters(typeParams)
      .map((parameter) => parameter.name)
      .join(", ")}>`;
  return { name, ...overloads[0]!, body: applyTo(target + typeArguments, tuple, parameters.map(itemOf)) };
}

function print(helper: Helper, modifiers: readonly Modifier[], place: Place): string {
  const isFunction = holdsFunctions(place);
  const declare = place.ambient && place.topLevel ? ["declare"] : [];
  const opening = [...modifiers, ...(isFunction ? [...declare, "function"] : []), helper.name].join(" ");
  const line = ({ doc, signature }: Pick<Helper, "doc" | "signature">): string =>
    `${doc && `${doc}\n`}${opening}${signature}`;
  const overloads = helper.overloads?.map((overload) => `${line(overload)};`);
  if (holdsSignatures(place)) return overloads?.join("\n") ?? `${line(helper)};`;
  return [...(overloads ?? []), `${line(helper)} {\n${helper.body}\n}${place.kind === "object" ? "," : ""}`].join("\n");
}

function checkPlace(
  name: Written,
  modifiers: ReadonlyMap<Modifier, Span>,
  helpers: readonly Helper[],
  { kind }: Place,
): void {
  for (const [modifier, span] of modifiers) {
    if (kind !== (modifier === "export" ? "module" : "class")) {
      raise(
        span,
        "misplaced-clause",
        modifier,
        modifier === "export" ? "this is not the top of a module or a namespace" : "this is not a class",
      );
    }
  }
  if ((kind === "module" || kind === "block") && isReserved(name.text))
    raise(name.span, "expected", "a name that is not a reserved word", name.text);
  if (kind === "object" && helpers[0]?.overloads)
    raise(name.span, "misplaced-directive", "The target is overloaded, and an object literal can't hold overloads.");
}

/** Reads what follows the name, and gives the means to make the helpers. */
function readForm(
  head: Head,
  name: string,
  doc: string,
  context: Context,
): { names: string[]; make: (site: Site) => Helper[] } {
  if (head.eat("to")) {
    const { text: subject, span } = readTarget(head);
    return {
      names: [name],
      make: (site) => [forTarget(name, doc, subject, site.ask({ kind: "signatures", subject }, span))],
    };
  }
  const typeParams = head.textOf(head.group("<"));
  const list = head.group("(");
  let helpers: Helper[];
  if (list.length > 0)
    helpers = [forList(name, doc, typeParams, settle(readList(head, list, context), head.spanOf(list)))];
  else {
    if (typeParams || head.peek(1) !== "." || head.peek(2) !== ".")
      head.expected("`(LIST)`, `to TARGET` or a range such as `0..8`");
    const tokens = head.rest();
    const span = head.spanOf(tokens);
    const [first, last] = [tokens.slice(0, 1), tokens.slice(3)].map((bound) =>
      asInteger(readScalar(head, bound, context), span),
    ) as [number, number];
    if (last < first) raise(span, "empty-range", first, last);
    if (first < 0) raise(span, "out-of-range", "A tuple can't be shorter than 0.");
    // Each element of each length takes at least this many characters.
    if (((first + last) / 2) * (last - first + 1) * 32 > MAX_BYTES) raise(span, "output-too-large");
    helpers = forLengths(
      name,
      doc,
      range(last - first + 1).map((index) => first + index),
    );
  }
  return { names: helpers.map((helper) => helper.name), make: () => helpers };
}

// @apply [export] name[<T>](LIST)   @apply [export] name to TARGET   @apply [export] name 0..8
export function expandApply(directive: DirectiveOf<"apply">, context: Context): Code {
  const head = new Head(directive.head, directive.span, context);
  const order = ["export", "private", "protected", "static", "override"] as const;
  const modifiers = readModifiers(head, order);
  const name = head.word("a name");
  const { doc, withoutDoc } = readDoc(directive, context);
  const { names, make } = readForm(head, name.text, doc, context);
  head.expectEnd();
  return concat([
    slot(context, names, (site) => {
      const helpers = make(site);
      checkPlace(name, modifiers, helpers, site.place);
      const texts = helpers.map((helper) =>
        print(
          helper,
          order.filter((modifier) => modifiers.has(modifier)),
          site.place,
        ),
      );
      const code = concat(texts, holdsSignatures(site.place) ? "\n" : "\n\n");
      return withoutDoc({ code, names: names.map((own) => (modifiers.has("static") ? `static ${own}` : own)) });
    }),
  ]);
}

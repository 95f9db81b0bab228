// `dataLast` writes `f(b, c)(a)` for `f(a, b, c)`, and `dual` writes both.
import { freeName } from "../../../typescript/names.js";
import type { Place } from "../../../typescript/places.js";
import type { TypeParameter } from "../../../typescript/signature.js";
import { namesIn } from "../../../typescript/snippets.js";
import { concat, textOf, type Code } from "../../code.js";
import type { Wrapper } from "../wrapper.js";
import { adjustDoc } from "./docs.js";
import type { Implementation } from "./implementation.js";
import { printSignature, type WrapperSignature } from "./signature.js";
import { withThisAliased } from "./statements.js";

/** The two halves of a data-last signature. `outer` has no result yet. */
interface Halves {
  readonly outer: WrapperSignature;
  readonly inner: WrapperSignature;
}

const mentions = (text: string, form: "type" | "signature" | "statements", { name }: TypeParameter): boolean =>
  text.includes(name) && namesIn(text, form)?.all.has(name) !== false;

/** A type parameter stays outside if an outer parameter names it, or the constraint or default of one that stays. */
function split({ doc, typeParams, thisType, parameters: [data, ...others], result }: WrapperSignature): Halves {
  const types = [thisType ?? "", ...others.map(({ type }) => type)];
  const staying = new Set(typeParams.filter((it) => types.some((type) => mentions(type, "type", it))));
  for (const { text } of staying)
    for (const it of typeParams) if (mentions(`<${text}>()`, "signature", it)) staying.add(it);
  return {
    outer: {
      doc: adjustDoc(doc, [data!.name]),
      typeParams: typeParams.filter((it) => staying.has(it)),
      thisType,
      parameters: others,
      result: undefined,
    },
    inner: {
      doc: "",
      typeParams: typeParams.filter((it) => !staying.has(it)),
      thisType: undefined,
      parameters: [data!],
      result,
    },
  };
}

/** Overloads that differ only in their data would hide each other, so they become one that returns overloads. */
export function dataLastSignatures(signatures: readonly WrapperSignature[], place: Place): WrapperSignature[] {
  const groups = new Map<string, Halves[]>();
  for (const halves of signatures.map(split)) {
    const key = textOf(printSignature(halves.outer, { ...place, ambient: true }));
    groups.set(key, [...(groups.get(key) ?? []), halves]);
  }
  return [...groups.values()].map((group) => {
    const { outer, inner } = group[0]!;
    if (!inner.result) return outer;
    if (group.length === 1) return { ...outer, result: printSignature(inner, place, undefined, " => ") };
    return {
      ...outer,
      result: concat(["{\n", ...group.flatMap((it) => [printSignature(it.inner, place), ";\n"]), "}"]),
    };
  });
}

/** An arrow function, or a `function*`, since no arrow can yield. `setup` must stand before it. */
function innerFunction(implementation: Implementation, signature: Code): { setup: string; expression: Code } {
  const { code, value, outside, isAsync, isGenerator } = implementation;
  const async = isAsync ? "async " : "";
  if (!isGenerator) {
    // In a .tsx file, `<T>(` would open an element.
    const head = textOf(signature).replace(/^<([^\s,<>]+)>/, "<$1,>");
    return { setup: outside, expression: concat([async, head, " => ", ...(value ? [value] : ["{\n", code, "\n}"])]) };
  }
  const { alias, code: aliased } = withThisAliased(code);
  return {
    setup: outside + (alias ? `const ${alias} = this;\n` : ""),
    expression: concat([`${async}function* `, signature, " {\n", aliased, "\n}"]),
  };
}

const asOuter = (signature: WrapperSignature, code: Code): Implementation => ({
  signature,
  code,
  outside: "",
  isAsync: false,
  isGenerator: false,
});

/** For one signature: `return (list) => keep(list, count);` */
export function curried(implementation: Implementation, place: Place): Implementation {
  const { code, isAsync, isGenerator } = implementation;
  const { inner } = split(implementation.signature);
  const data = inner.parameters[0]!.name;
  // The returned function takes its types from the wrapper's result, unless it is async, a generator or a type guard,
  // or its statements name one of its type parameters.
  const narrows = inner.result !== undefined && textOf(inner.result).startsWith(`${data} is `);
  const needsTypes =
    !inner.result ||
    narrows ||
    isAsync ||
    isGenerator ||
    inner.typeParams.some((it) => mentions(textOf(code), "statements", it));
  const head = needsTypes ? printSignature(inner, place, code) : concat([`(${data})`]);
  const { setup, expression } = innerFunction(implementation, head);
  const [outer] = dataLastSignatures([implementation.signature], place);
  return asOuter(outer!, concat([setup, "return ", expression, ";"]));
}

/** For overloads, and for `dual`: the data-first function is a local one, and the number of arguments picks the form. */
export function dispatching(wrapper: Wrapper, implementation: Implementation): Implementation {
  const { signature, code } = implementation;
  // The local function shares `this` with the wrapper, and so the type parameters in its type.
  const shared = signature.typeParams.filter((it) => mentions(signature.thisType ?? "", "type", it));
  const typeParams = signature.typeParams.filter((it) => !shared.includes(it));
  const printed = printSignature({ ...signature, typeParams, thisType: undefined }, wrapper.place, code);
  const { setup, expression } = innerFunction(implementation, printed);
  const used = namesIn(textOf(expression), "expressions")?.free;
  const [args, data, dataFirst] = ["args", "data", "dataFirst"].map((name) =>
    freeName(name, (it) => used?.has(it) === true),
  );
  const isLoose = signature.parameters[0]!.rest;
  const declaration = isLoose ? [expression] : ["(", expression, ") as (...args: unknown[]) => unknown"];

  const last = `(${data}: unknown) => ${dataFirst}(${data}, ...${args})`;
  const counts = [...new Set(wrapper.overloads.map(({ parameters }) => parameters.length - 1))];
  const isLast = counts.map((count) => `${args}.length === ${count}`).join(" || ");
  const value = wrapper.modifiers.has("dual") ? `${isLast} ? ${last} : ${dataFirst}(...${args})` : last;
  const outer = {
    doc: "",
    typeParams: shared,
    thisType: signature.thisType,
    parameters: [{ name: args!, type: "unknown[]", optional: false, rest: true }],
    result: concat(["unknown"]),
  };
  return asOuter(outer, concat([setup, `const ${dataFirst} = `, ...declaration, `;\nreturn ${value};`]));
}

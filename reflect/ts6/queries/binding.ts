// `with <TYPES>(ARGUMENTS)`: whether a signature takes what is bound, and what is left of it for the wrapper.
import { bracketed } from "../../../typescript/type-text.js";
import type { Argument } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { instantiate, mapperOf, tryCall, type Checker, type Mapper } from "../internals.js";
import { printType } from "../print/print-type.js";
import type { Printer } from "../print/printer.js";
import { parametersOf, viewOf, type SignatureView } from "../print/signature.js";
import { PLAIN, type WrittenType, type WrittenTypes } from "../print/substitution.js";
import type { ParameterInfo } from "../print/tuples.js";
import type { QueryContext } from "./context.js";

export interface Binding {
  readonly types: readonly TS.TypeNode[];
  readonly items: readonly (
    Exclude<Argument, { kind: "expression" }> | { readonly kind: "expression"; readonly node: TS.Expression }
  )[];
}

export interface Bound {
  readonly view: SignatureView;
  /** Those that the wrapper keeps. */
  readonly typeParameters: readonly TS.TypeParameter[];
  /** The wrapper's parameters, each with its place among the target's. */
  readonly parameters: readonly { readonly parameter: ParameterInfo; readonly place: number }[];
  /** The names of the parameters and type parameters that are gone. */
  readonly gone: readonly string[];
}

export interface Target {
  readonly writtenTypes: WrittenTypes;
  /** The `this` of the call, where the wrapper's signature can't speak of it. */
  readonly receiver: TS.Type | undefined;
}

type Fixed = Map<TS.TypeParameter, TS.Type>;
type Pair = readonly [parameter: TS.Type, argument: TS.Expression | TS.Type];

function mentions(checker: Checker, type: TS.Type, parameter: TS.TypeParameter): boolean {
  return instantiate(checker, type, mapperOf([parameter], [checker.getNumberType()])) !== type;
}

/** A type for each type parameter that the binding decides, or undefined where the signature refuses it. */
function fixedBy(
  { checker, probe }: QueryContext,
  signature: TS.Signature,
  binding: Binding,
  byReceiver: Fixed,
): Fixed | undefined {
  const all = signature.typeParameters ?? [];
  if (all.length < binding.types.length) return undefined;
  const fixed = new Map(byReceiver);
  binding.types.forEach((node, index) => fixed.set(all[index]!, checker.getTypeFromTypeNode(node)));
  const mapper = mapperOf([...fixed.keys()], [...fixed.values()]);
  const given = binding.items.flatMap((item, index): Pair[] => {
    if (item.kind !== "expression" || ts.isSpreadElement(item.node)) return [];
    return [[instantiate(checker, checker.getParameterType(signature, index), mapper), item.node]];
  });
  // Passing each written type to a parameter of its own has the call check it against its constraint.
  const inferred = tryCall(checker, probe.scope.body, all, [...fixed, ...given]);
  if (!inferred) return undefined;
  // An argument that fits whatever a type parameter stands for leaves it to the wrapper's caller.
  const deciding = given.filter(
    (pair) => all.some((it) => mentions(checker, pair[0], it)) && !tryCall(checker, probe.scope.body, [], [pair]),
  );
  all.forEach((parameter, index) => {
    const isDecided = !fixed.has(parameter) && deciding.some(([type]) => mentions(checker, type, parameter));
    if (isDecided) fixed.set(parameter, inferred[index]!);
  });
  return fixed;
}

/** A spread of a tuple stands for its elements. */
function withSpreadsCounted(checker: Checker, items: Binding["items"]): Binding["items"] {
  return items.flatMap((item) => {
    const type =
      item.kind === "expression" && ts.isSpreadElement(item.node) && checker.getTypeAtLocation(item.node.expression);
    return type && checker.isTupleType(type)
      ? (type as TS.TupleTypeReference).target.elementFlags.map(() => item)
      : [item];
  });
}

/** What a numbered mark stands for where it falls on a rest parameter. */
function elementOf(
  { checker, signature, boundTypes }: SignatureView,
  rest: ParameterInfo,
  place: number,
): ParameterInfo {
  const type = boundTypes.mappers.reduce(
    (it, mapper) => instantiate(checker, it, mapper),
    checker.getParameterType(signature, place),
  );
  const isWritten = rest.declaration?.type && ts.isArrayTypeNode(rest.declaration.type);
  const print = (printer: Printer): string =>
    isWritten ? rest.print(printer).replace(/\[\]$/, "") : printType(printer, type);
  return { name: rest.name, optional: false, rest: false, type, print };
}

/** An optional parameter that has come to stand before a required one must be passed, if only as `undefined`. */
function required(parameter: ParameterInfo): ParameterInfo {
  const print = (printer: Printer): string => `${bracketed(parameter.print(printer), "", "|")} | undefined`;
  return parameter.optional ? { ...parameter, optional: false, print } : parameter;
}

/** `flat<A>(this: A)`: a wrapper that drops the `this` parameter leaves its caller nothing to infer `A` from. */
function fixedByReceiver(
  { checker, probe }: QueryContext,
  signature: TS.Signature,
  receiver: TS.Type | undefined,
): Fixed {
  const { thisParameter, typeParameters = [] } = signature;
  if (!receiver || !thisParameter || typeParameters.length === 0) return new Map();
  const wanted = checker.getTypeOfSymbol(thisParameter);
  const inferred = tryCall(checker, probe.scope.body, typeParameters, [[wanted, receiver]]);
  const entries = inferred?.map((type, index) => [typeParameters[index]!, type] as const) ?? [];
  return new Map(entries.filter(([parameter]) => mentions(checker, wanted, parameter)));
}

const mapperOfFixed = (fixed: Fixed): Mapper | undefined =>
  fixed.size > 0 ? mapperOf([...fixed.keys()], [...fixed.values()]) : undefined;
const namesOfFixed = (fixed: Fixed): string[] => [...fixed.keys()].map(({ symbol }) => symbol.name);

export function unbound(query: QueryContext, signature: TS.Signature, target: Target, spread: boolean): Bound {
  const fixed = fixedByReceiver(query, signature, target.receiver);
  const view = viewOf(query.checker, signature, target.writtenTypes, mapperOfFixed(fixed));
  const parameters = parametersOf(view, spread).map((parameter, place) => ({ parameter, place }));
  const typeParameters = signature.typeParameters?.filter((parameter) => !fixed.has(parameter)) ?? [];
  return { view, typeParameters, parameters, gone: namesOfFixed(fixed) };
}

export function bind(
  query: QueryContext,
  signature: TS.Signature,
  { writtenTypes, receiver }: Target,
  given: Binding,
): Bound | undefined {
  const { checker } = query;
  const items = withSpreadsCounted(checker, given.items);
  const passesRest = items.at(-1)?.kind === "rest";
  const count = items.length - Number(passesRest);
  const fixed = fixedBy(query, signature, { ...given, items }, fixedByReceiver(query, signature, receiver));
  if (!fixed) return undefined;

  const all = signature.typeParameters ?? [];
  const written = given.types.map((node, index): [TS.Symbol, WrittenType] => [
    all[index]!.symbol,
    { node, substitution: PLAIN },
  ]);
  const view = viewOf(checker, signature, new Map([...writtenTypes, ...written]), mapperOfFixed(fixed));
  const parameters = parametersOf(view, count >= signature.parameters.length || !passesRest);
  const rest = parameters.at(-1)?.rest ? parameters.at(-1) : undefined;
  const fixedCount = parameters.length - Number(rest !== undefined);
  const lacksOne = !passesRest && parameters.slice(count).some((parameter) => !parameter.optional && !parameter.rest);
  // What is left of a union of tuples, once its first element is bound, has no name.
  if (lacksOne || (count > fixedCount && (!rest || rest.type.isUnion()))) return undefined;

  const marked = items
    .flatMap((item, place) => (item.kind === "mark" ? { index: item.index, place } : []))
    .sort((a, b) => a.index - b.index)
    .map(({ place }) => ({
      place,
      parameter: place < fixedCount ? parameters[place]! : elementOf(view, rest!, place),
    }));
  const remaining = parameters
    .map((parameter, place) => ({ parameter, place }))
    .slice(passesRest ? Math.min(count, fixedCount) : parameters.length);
  const kept = [...marked, ...remaining];
  const lastRequired = kept.findLastIndex(({ parameter }) => !parameter.optional && !parameter.rest);
  const gone = parameters.filter(({ name }) => !kept.some(({ parameter }) => parameter.name === name));
  return {
    view,
    typeParameters: all.filter((parameter) => !fixed.has(parameter)),
    parameters: kept.map(({ parameter, place }, index) => ({
      parameter: index < lastRequired ? required(parameter) : parameter,
      place,
    })),
    gone: [...gone.map(({ name }) => name), ...namesOfFixed(fixed)],
  };
}

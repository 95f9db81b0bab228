// `with <TYPES>(ARGUMENTS)` and `promisify`: whether a signature takes what they pass, and what is left for the wrapper.
import { orUndefined } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { tryCall, type Checker } from "../internals.js";
import { printType } from "../print/print-type.js";
import type { Printer } from "../print/printer.js";
import { parametersOf, viewOf, type SignatureView } from "../print/signature.js";
import { PLAIN, substituted, type WrittenTypes } from "../print/substitution.js";
import { parametersOfTuple, type ParameterInfo } from "../print/tuples.js";
import { partsOf } from "../symbols.js";
import { splitCallback, type CallbackInfo } from "./callbacks.js";
import type { QueryContext } from "./context.js";
import { decidedByArguments, decidedByReceiver, mapperFor, type Passed } from "./type-arguments.js";

/** `options: { ...options, signal }`, after the `...`. */
export interface NamedArgument {
  readonly name: string;
  readonly node: TS.Expression;
  /** The expression uses the caller's value, so the wrapper keeps the parameter. */
  readonly keeps: boolean;
}

export interface BoundArguments {
  readonly types: readonly TS.TypeNode[];
  /** One for each of the target's first arguments: an expression, or the number of a mark such as `_2`. */
  readonly leading: readonly (TS.Expression | number)[];
  /** `...` */
  readonly passesRest: boolean;
  readonly named: readonly NamedArgument[];
  readonly promisify: boolean;
}

export const NOTHING_BOUND: BoundArguments = { types: [], leading: [], passesRest: true, named: [], promisify: false };

interface Placed {
  readonly parameter: ParameterInfo;
  /** Its index among the target's parameters. */
  readonly place: number;
}

/** A signature of the target, as the wrapper has it. */
export interface BoundSignature {
  readonly view: SignatureView;
  /** Those that the wrapper keeps. */
  readonly typeParameters: readonly TS.TypeParameter[];
  readonly parameters: readonly Placed[];
  /** The target's parameters after the leading arguments, and before a callback. */
  readonly following: readonly ParameterInfo[];
  readonly callback: CallbackInfo | undefined;
  /** The names of the parameters and type parameters that are gone. */
  readonly gone: readonly string[];
  /** Its parameters are one of the tuples in `...args: [a: A] | [b: B]`. */
  readonly isFromUnion: boolean;
}

export interface Target {
  readonly writtenTypes: WrittenTypes;
  /** The `this` of the call, where the wrapper's signature can't speak of it. */
  readonly receiver: TS.Type | undefined;
  /** Turns a rest parameter that is a tuple into its elements, even where nothing is bound. */
  readonly spread: boolean;
}

const isPassed = (item: TS.Expression | number): item is TS.Expression =>
  typeof item !== "number" && !ts.isSpreadElement(item);

/** The bound expressions that can be checked, each with its parameter's type. */
function passedTo(
  { leading, named }: BoundArguments,
  list: readonly ParameterInfo[],
  typeAt: (place: number) => TS.Type | undefined,
): Passed[] {
  const byPlace = leading.map((item, place) => [typeAt(place), isPassed(item) ? item : undefined] as const);
  const byName = named.map(
    ({ name, node, keeps }) => [list.find((it) => it.name === name)?.type, keeps ? undefined : node] as const,
  );
  return [...byPlace, ...byName].filter((pair): pair is Passed => pair[0] !== undefined && pair[1] !== undefined);
}

/** `...args: [kind: "a", x: X] | [kind: "b", y: Y]` is a list for each tuple, just as if it were overloads. */
function listsOf(checker: Checker, list: readonly ParameterInfo[]): (readonly ParameterInfo[])[] | undefined {
  const rest = list.at(-1);
  if (!rest?.rest || !rest.type.isUnion()) return undefined;
  return rest.type.types.map((tuple) => [
    ...list.slice(0, -1),
    ...parametersOfTuple(checker, tuple, undefined, rest.name).map((element, index) => ({
      ...element,
      name: element.name || `${rest.name}_${index}`,
    })),
  ]);
}

/** What a numbered mark stands for where it falls on a rest parameter. */
function elementOf(
  { checker, signature, boundTypes }: SignatureView,
  rest: ParameterInfo,
  place: number,
): ParameterInfo {
  const type = substituted(checker, checker.getParameterType(signature, place), boundTypes);
  const isWritten = rest.declaration?.type && ts.isArrayTypeNode(rest.declaration.type);
  const print = (printer: Printer): string =>
    isWritten ? rest.print(printer).slice(0, -"[]".length) : printType(printer, type);
  return { name: rest.name, optional: false, rest: false, type, print };
}

/** An optional parameter that has come to stand before a required one must be passed, if only as `undefined`. */
function inValidOrder(kept: readonly Placed[]): Placed[] {
  const lastRequired = kept.findLastIndex(({ parameter }) => !parameter.optional && !parameter.rest);
  return kept.map(({ parameter, place }, index) => {
    if (!parameter.optional || index > lastRequired) return { parameter, place };
    const print = (printer: Printer): string => orUndefined(parameter.print(printer));
    return { parameter: { ...parameter, optional: false, print }, place };
  });
}

/** Undefined where the binding has too many or too few arguments for the list, or a name that it lacks. */
function leftOf(
  view: SignatureView,
  whole: readonly ParameterInfo[],
  { leading, passesRest, named, promisify }: BoundArguments,
): Omit<BoundSignature, "view" | "typeParameters" | "isFromUnion"> | undefined {
  const split = promisify ? splitCallback(view, whole) : { parameters: whole, callback: undefined };
  if (!split) return undefined;
  const { parameters: list, callback } = split;
  const rest = list.find((parameter) => parameter.rest);
  const singles = rest ? list.length - 1 : list.length;
  const start = Math.min(leading.length, singles);
  const following = list.slice(start);
  if (leading.length > singles && !rest) return undefined;
  if (!passesRest && following.some(({ optional, rest }) => !optional && !rest)) return undefined;
  if (!named.every(({ name }) => following.some((parameter) => parameter.name === name))) return undefined;

  const marked = leading
    .flatMap((mark, place) => (typeof mark === "number" ? { mark, place } : []))
    .sort((a, b) => a.mark - b.mark)
    .map(({ place }) => ({ place, parameter: place < singles ? list[place]! : elementOf(view, rest!, place) }));
  const passedOn = following
    .map((parameter, index) => ({ parameter, place: start + index }))
    .filter(({ parameter }) => passesRest && !named.some(({ name, keeps }) => name === parameter.name && !keeps));
  const parameters = inValidOrder([...marked, ...passedOn]);
  const names = [...list, ...(callback ? [callback] : [])].map(({ name }) => name);
  const gone = names.filter((name) => !parameters.some(({ parameter }) => parameter.name === name));
  return { parameters, following, callback, gone };
}

/** None where the signature refuses the binding, and several where a union of tuples takes it in several ways. */
export function bind(
  query: QueryContext,
  signature: TS.Signature,
  target: Target,
  binding: BoundArguments,
): BoundSignature[] {
  const { checker, scope } = query;
  const { types, leading, passesRest, named, promisify } = binding;
  const all = signature.typeParameters ?? [];
  if (all.length < types.length) return [];
  const known = new Map([
    ...decidedByReceiver(query, signature, target.receiver),
    ...types.map((node, index) => [all[index]!, checker.getTypeFromTypeNode(node)] as const),
  ]);
  const declared = named.length > 0 ? parametersOf(viewOf(checker, signature, target.writtenTypes), true) : [];
  const passed = passedTo(binding, declared, (place) => checker.getParameterType(signature, place));
  const fixed = types.length + passed.length > 0 ? decidedByArguments(query, signature, known, passed) : known;
  if (!fixed) return [];

  const written = types.map((node, index) => [all[index]!.symbol, { node, substitution: PLAIN }] as const);
  const view = viewOf(checker, signature, new Map([...target.writtenTypes, ...written]), mapperFor(fixed));
  const typeParameters = all.filter((parameter) => !fixed.has(parameter));
  const entersRest =
    (leading.length > 0 && leading.length >= signature.parameters.length) || named.length > 0 || promisify;
  const list = parametersOf(view, target.spread || entersRest || !passesRest);
  const accepts = (tuple: readonly ParameterInfo[]): boolean => {
    const typeAt = (place: number): TS.Type | undefined => (tuple[place]?.rest ? undefined : tuple[place]?.type);
    return tryCall(checker, scope, typeParameters, passedTo(binding, tuple, typeAt)) !== undefined;
  };
  const lists = (entersRest && listsOf(checker, list)?.filter(accepts)) || [list];
  return lists.flatMap((parameters) => {
    const left = leftOf(view, parameters, binding);
    const goneTypes = [...fixed.keys()].map(({ symbol }) => symbol.name);
    return left
      ? { ...left, view, typeParameters, gone: [...left.gone, ...goneTypes], isFromUnion: parameters !== list }
      : [];
  });
}

/** The leading places at which a signature takes anything: `any`, `unknown`, or a type parameter with no constraint. */
function catchAllPlaces({ view: { checker, signature } }: BoundSignature, { leading }: BoundArguments): number[] {
  const isAnything = (type: TS.Type | undefined): boolean =>
    !type || (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  return leading.flatMap((item, place) => {
    if (!isPassed(item) || (!checker.isContextSensitive(item) && isAnything(checker.getTypeAtLocation(item))))
      return [];
    const takesAnything = partsOf(checker.getParameterType(signature, place)).some((type) =>
      isAnything(signature.typeParameters?.includes(type) ? type.getConstraint() : type),
    );
    return takesAnything ? place : [];
  });
}

/** With a table bound first, `put<Row>(row: Row)` is not meant where there is `put<Row>(table: Table<Row>, row: Row)`. */
export function withoutCatchAlls(
  accepted: readonly BoundSignature[],
  binding: BoundArguments,
): readonly BoundSignature[] {
  if (accepted.length < 2) return accepted;
  const places = accepted.map((bound) => catchAllPlaces(bound, binding));
  const asksMore = (a: readonly number[], b: readonly number[]): boolean =>
    a.length < b.length && a.every((place) => b.includes(place));
  return accepted.filter((_, index) => !places.some((other) => asksMore(other, places[index]!)));
}

/** Whether the compiler might choose an earlier catch-all for the call of `meant`, and then see another result. */
export function overtakes(catchAll: BoundSignature, meant: BoundSignature): boolean {
  const fewest = meant.following.filter(({ optional, rest }) => !optional && !rest).length;
  const takesThatMany = catchAll.following.length >= fewest || catchAll.following.some(({ rest }) => rest);
  return takesThatMany && catchAll.view.signature.getReturnType() !== meant.view.signature.getReturnType();
}

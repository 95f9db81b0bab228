// Lines up one signature of a forwarder with one of its target: which parameter goes where, and which type parameter
// stands for which.
import { ts, type TS } from "../compiler.js";
import { instantiate, mapperOf, tryCall, type Checker } from "../internals.js";
import { namesIn, nodeAt, type Pair } from "./pair.js";

export interface Slot {
  readonly name: string;
  /** For a rest parameter, the array. */
  readonly type: TS.Type;
  readonly isOptional: boolean;
  readonly isRest: boolean;
  readonly node: TS.ParameterDeclaration | undefined;
}

/** One argument, and the target's parameter that gets it. Either may be missing. */
export interface Link {
  readonly from: Slot | TS.Expression | undefined;
  readonly to: Slot | undefined;
}

export interface Alignment {
  /** With the target's types in the forwarder's terms. */
  readonly links: readonly Link[];
  /** The forwarder's parameters that it neither passes on nor uses to choose the target. */
  readonly unused: readonly Slot[];
  readonly result: TS.Type;
  /** The type parameters that a caller chooses, and not a bound argument or the target's receiver. */
  readonly open: { readonly own: readonly TS.TypeParameter[]; readonly target: readonly TS.TypeParameter[] };
  /** Those of the target's open ones that the forwarder has fixed to a plain type. */
  readonly lost: readonly TS.TypeParameter[];
  /** The names of the type parameters that have no counterpart, so that no type that uses one can be compared. */
  readonly unmatched: ReadonlySet<string>;
}

export const isBound = (from: Link["from"]): from is TS.Expression => from !== undefined && "kind" in from;

/** The parameters, with a rest parameter of a tuple type taken apart. */
export function slotsOf(checker: Checker, signature: TS.Signature): Slot[] {
  return signature.parameters.flatMap((symbol): Slot[] => {
    const { valueDeclaration } = symbol;
    const node = valueDeclaration && ts.isParameter(valueDeclaration) ? valueDeclaration : undefined;
    const [type, isRest] = [checker.getTypeOfSymbol(symbol), node?.dotDotDotToken !== undefined];
    const name = node && !ts.isIdentifier(node.name) ? "options" : symbol.name;
    const tuple = isRest && checker.isTupleType(type) ? (type as TS.TupleTypeReference) : undefined;
    if (!tuple || tuple.target.combinedFlags & ts.ElementFlags.Variable)
      return [
        { name, type, isRest, isOptional: isRest || (node !== undefined && checker.isOptionalParameter(node)), node },
      ];
    return checker.getTypeArguments(tuple).map((element, index) => ({
      name: tuple.target.labeledElementDeclarations?.[index]?.name.getText() ?? `${name}[${index}]`,
      type: element,
      isOptional: (tuple.target.elementFlags[index]! & ts.ElementFlags.Optional) !== 0,
      isRest: false,
      node,
    }));
  });
}

export function linksOf({ checker, site, own }: Pair, signature: TS.Signature, target: TS.Signature): Link[] {
  const [slots, targets] = [slotsOf(checker, signature), slotsOf(checker, target)];
  const sources = site.passed.flatMap((it): Link["from"][] => {
    if (it.kind === "rest") return slots.slice(it.from);
    return [it.kind === "bound" ? nodeAt(own, it) : slots[it.index]];
  });
  const length = Math.max(sources.length, targets.length);
  const rest = targets.at(-1)?.isRest ? targets.at(-1) : undefined;
  const links = Array.from({ length }, (_, at) => ({ from: sources[at], to: targets[at] ?? rest }));
  return links.filter(({ from, to }) => from ?? to);
}

const nameOf = (parameter: TS.TypeParameter): string => parameter.symbol.name;

function isTypeVariable(checker: Checker, type: TS.Type): boolean {
  if (type.flags & ts.TypeFlags.Instantiable) return true;
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as TS.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const parts = type.isUnionOrIntersection()
    ? type.types
    : isReference
      ? checker.getTypeArguments(type as TS.TypeReference)
      : [];
  return [...parts, ...(type.aliasTypeArguments ?? [])].some((part) => part.flags & ts.TypeFlags.Instantiable);
}

/** What the compiler infers for the target's type parameters from the arguments as they are without their casts. */
function inferredArguments(
  { checker, callee }: Pair,
  target: TS.Signature,
  links: readonly Link[],
): readonly TS.Type[] {
  const pairs = links.flatMap(({ from, to }) => {
    if (!from || !to || (!isBound(from) && from.isRest) !== to.isRest) return [];
    return [[to.type, isBound(from) ? from : from.type] as const];
  });
  return tryCall(checker, callee, target.typeParameters!, pairs) ?? [];
}

export function align(pair: Pair, signature: TS.Signature, target: TS.Signature): Alignment {
  const { checker, site, callee } = pair;
  const links = linksOf(pair, signature, target);
  const slots = slotsOf(checker, signature);
  const bound = links.flatMap(({ from }) => (isBound(from) ? from : []));
  const call = ts.isCallExpression(callee.parent) ? callee.parent : undefined;
  const written = call?.typeArguments?.map((node) => checker.getTypeFromTypeNode(node)) ?? [];

  // In `static find<T>(this: Ctor<T>)`, `T` belongs to the receiver, and has nothing to do with a `T` of the target's.
  const choosing = [signature.thisParameter?.valueDeclaration, ...slots.slice(0, site.given).map(({ node }) => node)];
  const [usedToChoose, usedByBound] = [
    namesIn([callee, ...choosing, ...bound]),
    namesIn(links.flatMap(({ from, to }) => (isBound(from) ? to?.node?.type : []))),
  ];
  const all = target.typeParameters ?? [];
  const own = (signature.typeParameters ?? []).filter((it) => !usedToChoose.has(nameOf(it)));
  const open = all.filter((it, at) => (written[at] ? own.includes(written[at]) : !usedByBound.has(nameOf(it))));
  const isRenamed = own.length === open.length && open.some((it) => !own.map(nameOf).includes(nameOf(it)));
  const counterpartOf = (it: TS.TypeParameter): TS.Type | undefined =>
    isRenamed ? own[open.indexOf(it)] : own.find((other) => open.includes(it) && nameOf(other) === nameOf(it));
  const known = all.map((it, at) => written[at] ?? counterpartOf(it));
  const inferred = known.includes(undefined) ? inferredArguments(pair, target, links) : [];
  const types = all.map((_, at) => known[at] ?? inferred[at]);

  const mapper = mapperOf(
    all,
    types.map((type) => type ?? checker.getAnyType()),
  );
  const inOwnTerms = (type: TS.Type): TS.Type => (all.length > 0 ? instantiate(checker, type, mapper) : type);
  const isFixed = (it: TS.TypeParameter): boolean => {
    const type = types[all.indexOf(it)];
    return type !== undefined && !isTypeVariable(checker, type);
  };
  const passed = new Set(links.map(({ from }) => (isBound(from) ? undefined : from?.name)));
  return {
    links: links.map(({ from, to }) => ({ from, to: to && { ...to, type: inOwnTerms(to.type) } })),
    unused: slots.slice(site.given).filter(({ name }) => !passed.has(name)),
    result: inOwnTerms(target.getReturnType()),
    open: { own, target: open },
    lost: own.length < open.length ? open.filter(isFixed) : [],
    unmatched: new Set([...own.filter((it) => !types.includes(it)), ...all.filter((_, at) => !known[at])].map(nameOf)),
  };
}

// Lines up one signature of a forwarder with one of its target: which parameter goes where, and which type parameter
// stands for which.
import { ts, type TS } from "../compiler.js";
import { instantiate, mapperOf, tryCall, type Checker } from "../internals.js";
import { identifiersIn, nodeAt, type Pair } from "./pair.js";

/** A parameter, or one element of a rest parameter whose type is a tuple. */
export interface Input {
  readonly name: string;
  /** For a rest parameter, the array. */
  readonly type: TS.Type;
  readonly isOptional: boolean;
  readonly isRest: boolean;
  readonly node: TS.ParameterDeclaration | undefined;
}

/** One argument, and the target's parameter that gets it. Either may be missing. */
export interface ArgumentLink {
  readonly from?: Input | undefined;
  /** In place of `from`, for an argument such as `this.name`. */
  readonly bound?: TS.Expression;
  readonly to: Input | undefined;
}

export interface Alignment {
  readonly signature: TS.Signature;
  readonly target: TS.Signature;
  readonly links: readonly ArgumentLink[];
  /** Gives a type of the target's in the forwarder's terms: `Entity[]` as `T[]`, say. */
  readonly inOwnTerms: (type: TS.Type) => TS.Type;
  /** The type parameters that a caller chooses, and not a bound argument or the target's receiver. */
  readonly open: { readonly own: readonly TS.TypeParameter[]; readonly target: readonly TS.TypeParameter[] };
  /** Those of the target's open ones that the forwarder has fixed to a plain type. */
  readonly lost: readonly TS.TypeParameter[];
  /** The names of the type parameters that have no counterpart. A type that uses one can't be compared. */
  readonly unmatched: ReadonlySet<string>;
}

const nameOf = (parameter: TS.TypeParameter): string => parameter.symbol.name;

export function inputsOf(checker: Checker, signature: TS.Signature): Input[] {
  return signature.parameters.flatMap((symbol, position): Input[] => {
    const { valueDeclaration } = symbol;
    const node = valueDeclaration && ts.isParameter(valueDeclaration) ? valueDeclaration : undefined;
    const [type, isRest] = [checker.getTypeOfSymbol(symbol), node?.dotDotDotToken !== undefined];
    const name = node && !ts.isIdentifier(node.name) ? `arg${position + 1}` : symbol.name;
    const tuple = isRest && checker.isTupleType(type) ? (type as TS.TupleTypeReference).target : undefined;
    const isOptional = isRest || (node !== undefined && checker.isOptionalParameter(node));
    if (!tuple || tuple.combinedFlags & ts.ElementFlags.Variable) return [{ name, type, isRest, isOptional, node }];
    return tuple.elementFlags.map((flags, index) => ({
      name: tuple.labeledElementDeclarations?.[index]?.name.getText() ?? `${name}[${index}]`,
      type: checker.getTypeArguments(type as TS.TypeReference)[index]!,
      isOptional: (flags & ts.ElementFlags.Optional) !== 0,
      isRest: false,
      node,
    }));
  });
}

export function linksOf({ checker, site, own }: Pair, signature: TS.Signature, target: TS.Signature): ArgumentLink[] {
  const [inputs, targets] = [inputsOf(checker, signature), inputsOf(checker, target)];
  const sources = site.passed.flatMap((it): Omit<ArgumentLink, "to">[] => {
    if (it.kind === "bound") return [{ bound: nodeAt(own, it) }];
    return (it.kind === "rest" ? inputs.slice(it.from) : [inputs[it.index]]).map((from) => ({ from }));
  });
  // `...args` passes on whatever else the target takes.
  const length = sources.at(-1)?.from?.isRest ? sources.length : Math.max(sources.length, targets.length);
  const rest = targets.at(-1)?.isRest ? targets.at(-1) : undefined;
  return Array.from({ length }, (_, at): ArgumentLink => ({ ...sources[at], to: targets[at] ?? rest }));
}

/** What the compiler infers for the target's type parameters from these arguments. Undefined if it refuses them. */
export function inferFrom(
  pair: Pair,
  target: TS.Signature,
  links: readonly ArgumentLink[],
): readonly TS.Type[] | undefined {
  const pairs = links.flatMap(({ from, bound, to }) => {
    const argument = bound ?? from?.type;
    if (!to || !argument || (from?.isRest && !to.isRest)) return [];
    const type = to.isRest && !from?.isRest ? to.type.getNumberIndexType() : to.type;
    return type ? [[type, argument] as const] : [];
  });
  return tryCall(pair.checker, pair.callee, target.typeParameters ?? [], pairs);
}

/** Whether the type is a type parameter, or has one directly inside it, as `T[]` and `Row<T>` do. */
function isGeneric(checker: Checker, type: TS.Type): boolean {
  const isReference = ((type as TS.ObjectType).objectFlags ?? 0) & ts.ObjectFlags.Reference;
  const parts = type.isUnionOrIntersection()
    ? type.types
    : isReference
      ? checker.getTypeArguments(type as TS.TypeReference)
      : [];
  return [type, ...parts, ...(type.aliasTypeArguments ?? [])].some(({ flags }) => flags & ts.TypeFlags.Instantiable);
}

function openTypeParameters(
  pair: Pair,
  signature: TS.Signature,
  target: TS.Signature,
  links: readonly ArgumentLink[],
): Alignment["open"] {
  // In `static find<T>(this: Ctor<T>)`, `T` belongs to the receiver, and has nothing to do with a `T` of the target's.
  const choosing = [signature.thisParameter, ...signature.parameters.slice(0, pair.site.given)];
  const usedToChoose = identifiersIn([
    pair.callee,
    ...choosing.map((it) => it?.valueDeclaration),
    ...links.map((it) => it.bound),
  ]);
  const own = (signature.typeParameters ?? []).filter((it) => !usedToChoose.has(nameOf(it)));
  const usedByBound = identifiersIn(links.map(({ bound, to }) => bound && to?.node?.type));
  const isOpen = (it: TS.TypeParameter, at: number): boolean => {
    const written = pair.typeArguments[at];
    return written ? own.map(nameOf).includes(written.getText()) : !usedByBound.has(nameOf(it));
  };
  return { own, target: (target.typeParameters ?? []).filter(isOpen) };
}

export function align(pair: Pair, signature: TS.Signature, target: TS.Signature): Alignment {
  const { checker } = pair;
  const links = linksOf(pair, signature, target);
  const open = openTypeParameters(pair, signature, target, links);
  const all = target.typeParameters ?? [];
  const twinOf = (it: TS.TypeParameter, among: readonly TS.TypeParameter[] = []): TS.TypeParameter | undefined =>
    among.find((other) => nameOf(other) === nameOf(it));
  const isRenamed = open.own.length === open.target.length && open.target.some((it) => !twinOf(it, open.own));
  const known = all.map((it, at) => {
    if (pair.typeArguments[at]) return checker.getTypeFromTypeNode(pair.typeArguments[at]);
    if (!open.target.includes(it)) return undefined;
    return isRenamed ? open.own[open.target.indexOf(it)] : twinOf(it, open.own);
  });
  const inferred = known.includes(undefined) ? inferFrom(pair, target, links) : undefined;
  // With `count<Entity>(table: Name | Class<Entity>)` and a plain name bound, inference says nothing of `Entity`.
  // The class's own `Entity` is then what its author had in mind.
  const ofClass = ts.isClassLike(pair.declaration.parent) ? (pair.declaration.parent.typeParameters ?? []) : [];
  const decided = all.map((it, at) => {
    if (known[at] || open.target.includes(it)) return known[at];
    const type = inferred?.[at];
    if (type && isGeneric(checker, type)) return type;
    const twin = ofClass.find(({ name }) => name.text === nameOf(it));
    const isFallback = [it.getDefault(), it.getConstraint(), checker.getUnknownType()].includes(type);
    return twin ? checker.getTypeAtLocation(twin) : isFallback ? undefined : type;
  });
  const types = all.map((it, at) => decided[at] ?? inferred?.[at] ?? it);

  // The body speaks of the implementation's `T`, and each overload has a `T` of its own.
  const inBody = checker.getSignatureFromDeclaration(pair.own)!.typeParameters ?? [];
  const inOverload = inBody.map((it) => twinOf(it, signature.typeParameters) ?? it);
  const through = (type: TS.Type, from: readonly TS.Type[], to: readonly TS.Type[]): TS.Type =>
    from.length > 0 ? instantiate(checker, type, mapperOf(from, to)) : type;
  const inOwnTerms = (type: TS.Type): TS.Type => through(through(type, all, types), inBody, inOverload);

  const matched = all.map(inOwnTerms);
  const isFixed = (it: TS.TypeParameter): boolean => !isGeneric(checker, types[all.indexOf(it)]!);
  const unmatched = [...open.own.filter((it) => !matched.includes(it)), ...all.filter((_, at) => !decided[at])];
  const lost = open.own.length < open.target.length ? open.target.filter(isFixed) : [];
  return { signature, target, links, inOwnTerms, open, lost, unmatched: new Set(unmatched.map(nameOf)) };
}

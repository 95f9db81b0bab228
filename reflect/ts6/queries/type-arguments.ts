// The type parameters of a signature that a wrapper doesn't keep, because `with` or the target itself decides them.
import { ts, type TS } from "../compiler.js";
import { instantiate, mapperOf, tryCall, type Checker, type Mapper } from "../internals.js";
import type { QueryContext } from "./context.js";

export type TypeArguments = ReadonlyMap<TS.TypeParameter, TS.Type>;

/** An argument, with the type of the parameter that it is passed to. */
export type Passed = readonly [parameter: TS.Type, argument: TS.Expression];

export const mapperFor = (fixed: TypeArguments): Mapper | undefined =>
  fixed.size > 0 ? mapperOf([...fixed.keys()], [...fixed.values()]) : undefined;

export function mentions(checker: Checker, type: TS.Type, parameter: TS.TypeParameter): boolean {
  return instantiate(checker, type, mapperOf([parameter], [checker.getNumberType()])) !== type;
}

/** `flat<A>(this: A)`: a wrapper that drops the `this` parameter leaves its caller nothing to infer `A` from. */
export function decidedByReceiver(query: QueryContext, signature: TS.Signature, receiver?: TS.Type): TypeArguments {
  const { checker, scope } = query;
  const { thisParameter, typeParameters = [] } = signature;
  if (!receiver || !thisParameter || typeParameters.length === 0) return new Map();
  const wanted = checker.getTypeOfSymbol(thisParameter);
  const inferred = tryCall(checker, scope, typeParameters, [[wanted, receiver]]);
  const entries = inferred?.map((type, index) => [typeParameters[index]!, type] as const) ?? [];
  return new Map(entries.filter(([parameter]) => mentions(checker, wanted, parameter)));
}

/** Whether the caller's argument for one of `types` would tell that `parameter` is `literal`. */
function isInferable(
  { checker, scope }: QueryContext,
  types: readonly TS.Type[],
  parameter: TS.TypeParameter,
  literal: TS.Type,
): boolean {
  const pairs = types.map((type) => [type, instantiate(checker, type, mapperOf([parameter], [literal]))] as const);
  const fallback = tryCall(checker, scope, [parameter], [])?.[0];
  return (tryCall(checker, scope, [parameter], pairs)?.[0] ?? fallback) !== fallback;
}

/** `known`, and the type parameters that the arguments decide. Undefined where the signature refuses any of them. */
export function decidedByArguments(
  query: QueryContext,
  { typeParameters = [], parameters }: TS.Signature,
  known: TypeArguments,
  args: readonly Passed[],
): TypeArguments | undefined {
  const { checker, scope } = query;
  const passed = args.map(([type, argument]): Passed => [instantiate(checker, type, mapperFor(known)), argument]);
  // Passing each known type to a parameter of its own has the call check it against its constraint.
  const inferred = tryCall(checker, scope, typeParameters, [...known, ...passed]);
  if (!inferred) return undefined;
  // An argument that fits whatever `T` stands for, as `[]` fits `T[]`, leaves `T` to the wrapper's caller.
  const deciding = passed.filter(
    (pair) => typeParameters.some((it) => mentions(checker, pair[0], it)) && !tryCall(checker, scope, [], [pair]),
  );
  const others = parameters
    .map((it) => checker.getTypeOfSymbol(it))
    .filter((it) => !args.some(([type]) => type === it));
  const decided = new Map(known);
  typeParameters.forEach((parameter, index) => {
    const type = inferred[index]!;
    // But in a typed emitter's `on<K>(name: K | "data", listener: Listener<K>)`, nothing but the name can give `K`.
    const isName = type.flags & (ts.TypeFlags.Literal | ts.TypeFlags.UniqueESSymbol);
    const candidates = isName && !isInferable(query, others, parameter, type) ? passed : deciding;
    if (!known.has(parameter) && candidates.some(([it]) => mentions(checker, it, parameter)))
      decided.set(parameter, type);
  });
  return decided;
}

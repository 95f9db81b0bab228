// When a type of a forwarder counts as different from its target's.
import type { Relation } from "../../protocol/forwarders.js";
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { isUndefined, partsOf } from "../symbols.js";
import type { Pair } from "./pair.js";

/** Whether the type has the flag, or its items do: for `ts.TypeFlags.Any`, that is `any`, `any[]` or `Promise<any>`. */
function isOrHolds(checker: Checker, type: TS.Type, flag: TS.TypeFlags): boolean {
  const isContainer = (part: TS.Type): boolean => checker.isArrayType(part) || part.symbol?.name === "Promise";
  const itemsOf = (part: TS.Type): readonly TS.Type[] =>
    isContainer(part) ? checker.getTypeArguments(part as TS.TypeReference) : [part];
  return partsOf(type).some((part) => itemsOf(part).some(({ flags }) => flags & flag));
}

const isUntyped = (checker: Checker, type: TS.Type): boolean =>
  isOrHolds(checker, type, ts.TypeFlags.Any | ts.TypeFlags.Unknown);

/** `{ a: 1 }` and `{ a: 1; b?: 2 }` fit each other, and yet only the second takes a literal that has `b`. */
export function lacksOption(checker: Checker, own: TS.Type, target: TS.Type): boolean {
  const keysOf = (type: TS.Type): TS.__String[] =>
    checker.getPropertiesOfType(checker.getNonNullableType(type)).map(({ escapedName }) => escapedName);
  const [mine, theirs] = [keysOf(own), keysOf(target)];
  if (mine.length === 0 || checker.getNonNullableType(own).getStringIndexType()) return false;
  return mine.length < theirs.length && mine.every((key) => theirs.includes(key));
}

/** Undefined where the two are the same type to a caller. An optional parameter's `undefined` doesn't count. */
export function relationOf(checker: Checker, own: TS.Type, target: TS.Type, isOptional = false): Relation | undefined {
  const fits = (from: TS.Type, to: TS.Type): boolean =>
    partsOf(from).every((part) => (isOptional && isUndefined(part)) || checker.isTypeAssignableTo(part, to));
  const [isWithin, covers] = [fits(own, target), fits(target, own)];
  if (!isWithin || !covers) return isWithin ? "narrower" : covers ? "looser" : "other";
  // To the compiler, `any` fits both ways.
  return isOrHolds(checker, own, ts.TypeFlags.Any) && !isUntyped(checker, target) ? "looser" : undefined;
}

/**
 * A result is often widened to an interface or a read-only view on purpose, and a cast narrows it on purpose. Neither
 * counts. Nor does the `undefined` that `store?.get(key)` adds.
 */
export function relationOfResult({ checker, site, callee }: Pair, own: TS.Type, target: TS.Type): Relation | undefined {
  const [mine, theirs] = [own, target].map((type) => checker.getAwaitedType(type) ?? type) as [TS.Type, TS.Type];
  const isOptional = ts.isOptionalChain(callee) || ts.isOptionalChain(callee.parent);
  const relation = mine.flags & ts.TypeFlags.Void ? undefined : relationOf(checker, mine, theirs, isOptional);
  if (relation !== "looser") return site.result === "cast" || isUntyped(checker, theirs) ? undefined : relation;
  const isMeant = (part: TS.Type): boolean =>
    (isOptional && isUndefined(part)) ||
    checker.isTypeAssignableTo(part, theirs) ||
    ((part.flags & ts.TypeFlags.StructuredType) !== 0 &&
      partsOf(theirs).some((given) => checker.isTypeAssignableTo(given, part)));
  return isUntyped(checker, mine) || !partsOf(mine).every(isMeant) ? relation : undefined;
}

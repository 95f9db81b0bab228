// When a type of a forwarder counts as different from its target's.
import type { Relation } from "../../protocol/forwarders.js";
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { isNullable, isUndefined, partsOf } from "../symbols.js";

/** For `ts.TypeFlags.Any`: whether the type is `any`, `any[]` or `Promise<any>`. */
function holds(checker: Checker, type: TS.Type, flag: TS.TypeFlags): boolean {
  const isContainer = (part: TS.Type): boolean => checker.isArrayType(part) || part.symbol?.name === "Promise";
  const itemsOf = (part: TS.Type): readonly TS.Type[] =>
    isContainer(part) ? checker.getTypeArguments(part as TS.TypeReference) : [part];
  return partsOf(type).some((part) => itemsOf(part).some(({ flags }) => flags & flag));
}

const isUntyped = (checker: Checker, type: TS.Type): boolean =>
  holds(checker, type, ts.TypeFlags.Any | ts.TypeFlags.Unknown);

/** Undefined where the two are the same type to a caller. An optional parameter's `undefined` doesn't count. */
export function relationOf(checker: Checker, own: TS.Type, target: TS.Type, isOptional = false): Relation | undefined {
  const fits = (from: TS.Type, to: TS.Type): boolean =>
    partsOf(from).every((part) => (isOptional && isUndefined(part)) || checker.isTypeAssignableTo(part, to));
  const [isWithin, covers] = [fits(own, target), fits(target, own)];
  if (!isWithin || !covers) return isWithin ? "narrower" : covers ? "looser" : "other";
  // To the compiler, `any` fits both ways.
  return holds(checker, own, ts.TypeFlags.Any) && !isUntyped(checker, target) ? "looser" : undefined;
}

/**
 * A result is often widened on purpose: to an interface, to a read-only view, or by `| undefined`. A cast narrows it on
 * purpose. So it counts only if it has lost its type, has a case that the target never gives, or lacks one with no cast.
 */
export function relationOfResult(
  checker: Checker,
  own: TS.Type,
  target: TS.Type,
  isCast: boolean,
): Relation | undefined {
  const [mine, theirs] = [own, target].map((type) => checker.getAwaitedType(type) ?? type) as [TS.Type, TS.Type];
  const relation = mine.flags & ts.TypeFlags.Void ? undefined : relationOf(checker, mine, theirs);
  if (relation !== "looser") return isCast || isUntyped(checker, theirs) ? undefined : relation;
  const isNeverGiven = (part: TS.Type): boolean =>
    !isNullable(part) && partsOf(theirs).every((given) => !checker.isTypeAssignableTo(given, part));
  return isUntyped(checker, mine) || partsOf(mine).some(isNeverGiven) ? relation : undefined;
}

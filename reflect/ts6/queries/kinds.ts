// The `kind` that `where` and a body see.
import type { ResultKind } from "../../protocol/targets.js";
import type { TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { memberName, partsOf } from "../symbols.js";

function kindOfPart(checker: Checker, type: TS.Type): ResultKind {
  const hasMethod = (name: string): boolean => {
    const member = type.getProperty(name);
    return member !== undefined && checker.getTypeOfSymbol(member).getCallSignatures().length > 0;
  };
  if (hasMethod("then")) return "promise";
  if (!hasMethod("next")) return "value";
  const names = type.getProperties().map(memberName);
  if (names.includes("[Symbol.asyncIterator]")) return "asyncIterator";
  return names.includes("[Symbol.iterator]") ? "iterator" : "value";
}

export function commonKind(kinds: readonly ResultKind[]): ResultKind {
  return new Set(kinds).size === 1 ? kinds[0]! : "mixed";
}

/** A type parameter counts as its constraint. */
export function kindOf(checker: Checker, result: TS.Type): ResultKind {
  const parts = partsOf(checker.getBaseConstraintOfType(result) ?? result);
  return commonKind(parts.map((part) => kindOfPart(checker, part)));
}

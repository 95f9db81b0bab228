// The `kind` that `where` and a body see.
import { commonKind, type ResultKind } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { memberName, partsOf } from "../symbols.js";

/** A database cursor has a `next` too, but that gives a row, not `{ done, value }`. */
function isStep(checker: Checker, type: TS.Type): boolean {
  const step = checker.getAwaitedType(type) ?? type;
  return (
    (step.flags & ts.TypeFlags.Any) !== 0 ||
    partsOf(step).every((it) => it.getProperty("done") ?? it.getProperty("value"))
  );
}

function kindOfPart(checker: Checker, type: TS.Type): ResultKind {
  const signaturesOf = (name: string): readonly TS.Signature[] => {
    const member = type.getProperty(name);
    return member ? checker.getTypeOfSymbol(member).getCallSignatures() : [];
  };
  if (signaturesOf("then").length > 0) return "promise";
  if (!signaturesOf("next").some((next) => isStep(checker, next.getReturnType()))) return "value";
  const names = type.getProperties().map(memberName);
  if (names.includes("[Symbol.asyncIterator]")) return "asyncIterator";
  return names.includes("[Symbol.iterator]") ? "iterator" : "value";
}

/** A type parameter counts as its constraint. */
export function kindOf(checker: Checker, result: TS.Type): ResultKind {
  const parts = partsOf(checker.getBaseConstraintOfType(result) ?? result);
  return commonKind(parts.map((part) => kindOfPart(checker, part)));
}

/** What an iterator of this type has and a generator lacks, such as the `peek` of a class that is its own iterator. */
export function beyondGenerator(checker: Checker, type: TS.Type, kind: ResultKind): string | undefined {
  if (kind !== "iterator" && kind !== "asyncIterator") return undefined;
  const name = kind === "iterator" ? "Generator" : "AsyncGenerator";
  const generator = checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
  if (!generator) return undefined;
  const known = checker.getDeclaredTypeOfSymbol(generator).getProperties().map(memberName);
  const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return required.map(memberName).find((it) => !known.includes(it));
}

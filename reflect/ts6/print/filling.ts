// Where the text of a type argument can't simply take the place of its parameter.
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { isOptional, partsOf } from "../symbols.js";
import { substituted, typeOfWritten, type Substitution } from "./substitution.js";

/** `T extends X ? A : B` and `{ [K in keyof T]: V }` treat a bare `T` in a way that text in its place would lose. */
export function losesMeaning(checker: Checker, node: TS.Node, substitution: Substitution): boolean {
  const keys = ts.isMappedTypeNode(node) ? node.typeParameter.constraint : undefined;
  const bare = ts.isConditionalTypeNode(node)
    ? node.checkType
    : keys && ts.isTypeOperatorNode(keys)
      ? keys.type
      : undefined;
  const symbol = bare && ts.isTypeReferenceNode(bare) ? checker.getSymbolAtLocation(bare.typeName) : undefined;
  if (!symbol || !(symbol.flags & ts.SymbolFlags.TypeParameter)) return false;
  const actual = substituted(checker, checker.getDeclaredTypeOfSymbol(symbol), substitution);
  if (actual.flags & (ts.TypeFlags.Union | ts.TypeFlags.Never)) return true;
  const isPlain = actual.flags & (ts.TypeFlags.Object | ts.TypeFlags.Instantiable | ts.TypeFlags.Intersection);
  return keys !== undefined && (!isPlain || checker.isArrayType(actual) || checker.isTupleType(actual));
}

/** The constraint of `T` allows `T["key"]`. Where that key is optional, a type argument may not have it. */
export function lacksKey(checker: Checker, node: TS.IndexedAccessTypeNode, substitution: Substitution): boolean {
  const written = checker.getTypeFromTypeNode(node.objectType);
  const actual = typeOfWritten(checker, { node: node.objectType, substitution });
  if (actual === written || actual.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never)) return false;
  const owners = partsOf(checker.getApparentType(actual)).filter((it) => checker.getIndexInfosOfType(it).length === 0);
  return partsOf(typeOfWritten(checker, { node: node.indexType, substitution })).some((key) => {
    if (!key.isStringLiteral() && !key.isNumberLiteral()) return false;
    const allowed = checker.getApparentType(written).getProperty(`${key.value}`);
    return allowed && isOptional(allowed) && owners.some((owner) => !owner.getProperty(allowed.name));
  });
}

// Which data properties `**` goes into.
import { ts, type TS } from "../compiler.js";
import type { Callee } from "../queries/callees.js";
import type { QueryContext } from "../queries/context.js";
import { lineageOf } from "../symbols.js";

const isNamedType = ({ symbol }: TS.Type): boolean =>
  (symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;

/** `Map`, `Date` and arrays. `URL` and `Buffer` count too, whether the DOM's types or Node's declare them. */
function isBuiltIn({ checker, compilation }: QueryContext, type: TS.Type): boolean {
  if (checker.isArrayLikeType(type)) return true;
  if (!isNamedType(type)) return false;
  const files = type.symbol.declarations?.map((it) => it.getSourceFile()) ?? [];
  if (files.some((file) => compilation.program.isSourceFileDefaultLibrary(file))) return true;
  const global = checker.resolveName(type.symbol.name, undefined, ts.SymbolFlags.Type, false);
  if (!global || !files.some(({ isDeclarationFile }) => isDeclarationFile)) return false;
  return [...lineageOf(checker, checker.getDeclaredTypeOfSymbol(global))].some(({ symbol }) => symbol === type.symbol);
}

/** `client.files.client`, and `box.inner.inner` where `Box<T>` holds a `Box<T[]>`, would never end. */
function isOnPath({ type, symbol, owner }: Callee): boolean {
  for (let outer = owner; outer; outer = outer.holder?.owner) {
    if (outer.type === type || (isNamedType(type) && outer.type.symbol === type.symbol)) return true;
    const declaration = outer.holder?.symbol?.declarations?.[0];
    if (declaration && declaration === symbol?.declarations?.[0]) return true;
  }
  return false;
}

/** Whether a member holds an object that may be a nested namespace. It is one if a method turns up in it. */
export function isNamespace(query: QueryContext, callee: Callee): boolean {
  const { type, name } = callee;
  const parts = type.isIntersection() ? type.types : [type];
  if (name!.startsWith("_") || !parts.every(({ flags }) => flags & ts.TypeFlags.Object)) return false;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return false;
  return !parts.some((part) => isBuiltIn(query, part)) && !isOnPath(callee);
}

// `class Box<T> { get(): T }` is declared in terms of `T`. A substitution says what `T` stands for in one use of `Box`,
// and also how the user wrote that: `Box<Port>` gives `get(): Port`, where the checker only knows `number`.
import { ts, type TS } from "../compiler.js";
import { instantiate, mapperOf, ofSignature, type Checker, type Mapper } from "../internals.js";
import { basesOf, resolved, typeParametersOf } from "../symbols.js";

export interface Substitution {
  /** Applied in order. */
  readonly mappers: readonly Mapper[];
  /** By type parameter. These are hints: one is used only if it denotes the type that the mappers give. */
  readonly writtenTypes: WrittenTypes;
}

/** A type in source code, and what the type parameters in it stand for. */
export interface WrittenType {
  readonly node: TS.TypeNode;
  readonly substitution: Substitution;
}

export type WrittenTypes = ReadonlyMap<TS.Symbol | "this", WrittenType>;

export const PLAIN: Substitution = { mappers: [], writtenTypes: new Map() };

export const substituted = (checker: Checker, type: TS.Type, { mappers }: Substitution): TS.Type =>
  mappers.reduce((it, mapper) => instantiate(checker, it, mapper), type);

export const typeOfWritten = (checker: Checker, { node, substitution }: WrittenType): TS.Type =>
  substituted(checker, checker.getTypeFromTypeNode(node), substitution);

export const substitutionOf = (mapper: Mapper | undefined, writtenTypes: WrittenTypes): Substitution => ({
  mappers: mapper ? [mapper] : [],
  writtenTypes,
});

/** Undefined for a signature that the checker has put together, such as that of a union. */
export function substitutionOfSignature(
  checker: Checker,
  signature: TS.Signature,
  writtenTypes: WrittenTypes,
): Substitution | undefined {
  const mappers: Mapper[] = [];
  let root = signature;
  for (let { target, mapper } = ofSignature(root); target; { target, mapper } = ofSignature(root)) {
    if (mapper) mappers.unshift(mapper);
    root = target;
  }
  const { declaration } = signature;
  if (!declaration || ts.isJSDocSignature(declaration)) return undefined;
  return checker.getSignatureFromDeclaration(declaration) === root ? { mappers, writtenTypes } : undefined;
}

/** The substitution that holds inside a generic class, interface or alias that is given these type arguments. */
export function substitutionInside(
  checker: Checker,
  symbol: TS.Symbol,
  given: readonly TS.TypeNode[],
  outer: Substitution,
): Substitution {
  const sources: TS.Type[] = [];
  const targets: TS.Type[] = [];
  const writtenTypes = new Map<TS.Symbol, WrittenType>();
  const inner: Substitution = { mappers: [mapperOf(sources, targets)], writtenTypes };
  typeParametersOf(symbol).forEach((parameter, index) => {
    const node = given[index] ?? parameter.default;
    if (!node) return;
    const writtenType = { node, substitution: given[index] ? outer : inner };
    const source = checker.getTypeAtLocation(parameter);
    targets.push(typeOfWritten(checker, writtenType));
    sources.push(source);
    writtenTypes.set(source.symbol, writtenType);
  });
  return inner;
}

/** What a written type comes to when its brackets, its aliases and its type parameters are followed. */
export function underlyingType(checker: Checker, written: WrittenType, depth = 0): WrittenType {
  const { node, substitution } = written;
  if (ts.isParenthesizedTypeNode(node)) return underlyingType(checker, { node: node.type, substitution }, depth);
  const symbol = ts.isTypeReferenceNode(node) && resolved(checker, checker.getSymbolAtLocation(node.typeName));
  if (!symbol || depth > 20) return written;
  const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  const next = alias
    ? { node: alias.type, substitution: substitutionInside(checker, symbol, node.typeArguments ?? [], substitution) }
    : substitution.writtenTypes.get(symbol);
  return next ? underlyingType(checker, next, depth + 1) : written;
}

type Found = Map<TS.Symbol | "this", WrittenType>;

/** Follows a written type into its aliases and base types, and notes the arguments on the way. */
function collect(checker: Checker, node: TS.Node, outer: Substitution, found: Found, seen: Set<TS.Symbol>): void {
  if (ts.isParenthesizedTypeNode(node) || ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    return node.forEachChild((child) => collect(checker, child, outer, found, seen));
  }
  if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node) && !ts.isNewExpression(node)) return;
  const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
  const value = resolved(checker, checker.getSymbolAtLocation(name));
  // `new Map<K, V>()` names a constant, which shares its symbol with the interface.
  if (!value || seen.has(value)) return;
  const passed = outer.writtenTypes.get(value);
  if (passed) return collect(checker, passed.node, passed.substitution, found, seen);
  seen.add(value);
  const inner = substitutionInside(checker, value, node.typeArguments ?? [], outer);
  for (const [parameter, writtenType] of inner.writtenTypes) found.set(parameter, writtenType);
  for (const declaration of value.declarations ?? []) {
    const parts = ts.isTypeAliasDeclaration(declaration) ? [declaration.type] : basesOf(declaration);
    for (const part of parts) collect(checker, part, inner, found, seen);
  }
  // `Readonly<Box<Port>>`
  for (const argument of node.typeArguments ?? []) collect(checker, argument, outer, found, seen);
}

function writtenArguments(checker: Checker, node: TS.Node, substitution: Substitution): Found {
  const found: Found = new Map();
  collect(checker, node, substitution, found, new Set());
  if (ts.isTypeNode(node)) found.set("this", { node, substitution });
  return found;
}

function substitutionFrom(checker: Checker, writtenTypes: WrittenTypes): Substitution {
  const entries = [...writtenTypes].flatMap(([key, it]) => (key === "this" ? [] : [[key, it] as const]));
  const sources = entries.map(([parameter]) => checker.getDeclaredTypeOfSymbol(parameter));
  const targets = entries.map(([, writtenType]) => typeOfWritten(checker, writtenType));
  return substitutionOf(mapperOf(sources, targets), writtenTypes);
}

/** For `this.box`, declared as `box: Box<Port>`: `Port` for the `T` of `Box`, and `Box<Port>` for `this`. */
export function writtenTypesOf(checker: Checker, node: TS.Node, depth = 0): WrittenTypes {
  if (depth > 20) return new Map();
  if (ts.isTypeNode(node) || ts.isNewExpression(node)) return writtenArguments(checker, node, PLAIN);
  if (ts.isAsExpression(node)) return writtenArguments(checker, node.type, PLAIN);
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) {
    return writtenTypesOf(checker, node.expression, depth + 1);
  }
  const found: Found = new Map();
  if (node.kind === ts.SyntaxKind.ThisKeyword) {
    const owner = ts.findAncestor(node, ts.isClassLike);
    for (const base of owner ? basesOf(owner) : []) collect(checker, base, PLAIN, found, new Set());
    return found;
  }
  const isCall = ts.isCallExpression(node);
  const left = isCall || ts.isPropertyAccessExpression(node) ? node.expression : undefined;
  const outer = left ? writtenTypesOf(checker, left, depth + 1) : found;
  const declaration = isCall
    ? checker.getResolvedSignature(node)?.declaration
    : resolved(checker, checker.getSymbolAtLocation(node))?.valueDeclaration;
  const { type, initializer } = (declaration ?? {}) as { type?: TS.Node; initializer?: TS.Node };
  const isValue = isCall || !declaration || !ts.isFunctionLike(declaration) || ts.isAccessor(declaration);
  if (!isValue) return outer;
  if (type) return new Map([...outer, ...writtenArguments(checker, type, substitutionFrom(checker, outer))]);
  return initializer ? new Map([...outer, ...writtenTypesOf(checker, initializer, depth + 1)]) : outer;
}

// A declaration is written in terms of type parameters. A frame says what they stand for in one use of it, and, where
// the user wrote those arguments down, how: `Box<Port>` keeps its `Port`, which to the checker is only `number`.
import { ts, type TS } from "./compiler.js";
import { instantiate, mapperOf, ofSignature, type Checker, type Mapper } from "./internals.js";
import { basesOf, resolved } from "./symbols.js";

export interface Frame {
  /** Applied in order. */
  readonly mappers: readonly Mapper[];
  /** By type parameter. They are only hints: one is used where it gives the type that the mappers give. */
  readonly spellings: Spellings;
}

export interface Spelling {
  readonly node: TS.TypeNode;
  readonly frame: Frame;
}

export type Spellings = ReadonlyMap<TS.Symbol | "this", Spelling>;

export const PLAIN: Frame = { mappers: [], spellings: new Map() };

export const mapped = (checker: Checker, type: TS.Type, { mappers }: Frame): TS.Type =>
  mappers.reduce((it, mapper) => instantiate(checker, it, mapper), type);

export const typeOfSpelling = (checker: Checker, { node, frame }: Spelling): TS.Type =>
  mapped(checker, checker.getTypeFromTypeNode(node), frame);

export const frameOf = (mapper: Mapper | undefined, spellings: Spellings): Frame => ({
  mappers: mapper ? [mapper] : [],
  spellings,
});

/** Undefined for a signature that the checker has put together, such as that of a union. */
export function frameOfSignature(checker: Checker, signature: TS.Signature, spellings: Spellings): Frame | undefined {
  const mappers: Mapper[] = [];
  let root = signature;
  for (let { target, mapper } = ofSignature(root); target; { target, mapper } = ofSignature(root)) {
    if (mapper) mappers.unshift(mapper);
    root = target;
  }
  const { declaration } = signature;
  if (!declaration || ts.isJSDocSignature(declaration)) return undefined;
  return checker.getSignatureFromDeclaration(declaration) === root ? { mappers, spellings } : undefined;
}

/** The frame inside a generic class, interface or alias, for a use of it with these arguments. */
export function frameInside(checker: Checker, symbol: TS.Symbol, given: readonly TS.TypeNode[], outer: Frame): Frame {
  const declarations = symbol.declarations?.map((it) => (it as TS.InterfaceDeclaration).typeParameters);
  const sources: TS.Type[] = [];
  const targets: TS.Type[] = [];
  const spellings = new Map<TS.Symbol, Spelling>();
  const inner: Frame = { mappers: [mapperOf(sources, targets)], spellings };
  declarations?.find(Boolean)?.forEach((parameter, index) => {
    const node = given[index] ?? parameter.default;
    if (!node) return;
    const spelling = { node, frame: given[index] ? outer : inner };
    const source = checker.getTypeAtLocation(parameter);
    targets.push(typeOfSpelling(checker, spelling));
    sources.push(source);
    spellings.set(source.symbol, spelling);
  });
  return inner;
}

type Found = Map<TS.Symbol | "this", Spelling>;

/** Follows a written type into its aliases and base types, and notes the arguments on the way. */
function collect(checker: Checker, node: TS.Node, frame: Frame, found: Found, seen: Set<TS.Symbol>): void {
  if (ts.isParenthesizedTypeNode(node) || ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    return node.forEachChild((child) => collect(checker, child, frame, found, seen));
  }
  if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node) && !ts.isNewExpression(node)) return;
  const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
  const value = resolved(checker, checker.getSymbolAtLocation(name));
  // `new Map<K, V>()` names a constant, which shares its symbol with the interface.
  if (!value || seen.has(value)) return;
  const passed = frame.spellings.get(value);
  if (passed) return collect(checker, passed.node, passed.frame, found, seen);
  seen.add(value);
  const inner = frameInside(checker, value, node.typeArguments ?? [], frame);
  for (const [parameter, spelling] of inner.spellings) found.set(parameter, spelling);
  for (const declaration of value.declarations ?? []) {
    const parts = ts.isTypeAliasDeclaration(declaration) ? [declaration.type] : basesOf(declaration);
    for (const part of parts) collect(checker, part, inner, found, seen);
  }
  // `Readonly<Box<Port>>`
  for (const argument of node.typeArguments ?? []) collect(checker, argument, frame, found, seen);
}

function spellingsOfWritten(checker: Checker, node: TS.Node, frame: Frame): Found {
  const found: Found = new Map();
  collect(checker, node, frame, found, new Set());
  if (ts.isTypeNode(node)) found.set("this", { node, frame });
  return found;
}

function frameAround(checker: Checker, spellings: Spellings): Frame {
  const entries = [...spellings].flatMap(([key, it]) => (key === "this" ? [] : [[key, it] as const]));
  const sources = entries.map(([parameter]) => checker.getDeclaredTypeOfSymbol(parameter));
  const targets = entries.map(([, spelling]) => typeOfSpelling(checker, spelling));
  return frameOf(mapperOf(sources, targets), spellings);
}

/** How the user wrote the type of an expression, or a type, and its arguments. */
export function spellingsOf(checker: Checker, node: TS.Node, depth = 0): Spellings {
  if (depth > 20) return new Map();
  if (ts.isTypeNode(node) || ts.isNewExpression(node)) return spellingsOfWritten(checker, node, PLAIN);
  if (ts.isAsExpression(node)) return spellingsOfWritten(checker, node.type, PLAIN);
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) {
    return spellingsOf(checker, node.expression, depth + 1);
  }
  const found: Found = new Map();
  if (node.kind === ts.SyntaxKind.ThisKeyword) {
    const owner = ts.findAncestor(node, ts.isClassLike);
    for (const base of owner ? basesOf(owner) : []) collect(checker, base, PLAIN, found, new Set());
    return found;
  }
  const isCall = ts.isCallExpression(node);
  const left = isCall || ts.isPropertyAccessExpression(node) ? node.expression : undefined;
  const outer = left ? spellingsOf(checker, left, depth + 1) : found;
  const declaration = isCall
    ? checker.getResolvedSignature(node)?.declaration
    : resolved(checker, checker.getSymbolAtLocation(node))?.valueDeclaration;
  const { type, initializer } = (declaration ?? {}) as { type?: TS.Node; initializer?: TS.Node };
  const isValue = isCall || !declaration || !ts.isFunctionLike(declaration) || ts.isAccessor(declaration);
  if (!isValue) return outer;
  if (type) return new Map([...outer, ...spellingsOfWritten(checker, type, frameAround(checker, outer))]);
  return initializer ? new Map([...outer, ...spellingsOf(checker, initializer, depth + 1)]) : outer;
}

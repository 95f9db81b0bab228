// Small questions about one symbol or one type.
import { ts, type TS } from "./compiler.js";
import { hidden, ofSymbol, type Checker } from "./internals.js";

/** Begins the name of each function that is put into a partial draft to hold a question. */
export const PROBE_NAME = "argsmithᐧ";

/** What an import or an export stands for. Undefined where it leads nowhere. */
export function resolved(checker: Checker, symbol: TS.Symbol | undefined): TS.Symbol | undefined {
  if (!symbol) return undefined;
  const own = checker.getExportSymbolOfSymbol(symbol);
  const target = own.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(own) : own;
  const isKnown =
    !checker.isUnknownSymbol(target) && (target.declarations?.length || target.flags & ts.SymbolFlags.Value);
  return isKnown ? checker.getMergedSymbol(target) : undefined;
}

/** A file, or a `declare module "name"`. */
export const isModule = (symbol: TS.Symbol): boolean =>
  (symbol.flags & ts.SymbolFlags.ValueModule) !== 0 && symbol.name.startsWith('"');

const WELL_KNOWN = new Set(
  `asyncDispose asyncIterator dispose hasInstance isConcatSpreadable iterator match matchAll metadata replace search species
  split toPrimitive toStringTag unscopables`.split(/\s+/),
);

/** `size` or `[Symbol.iterator]`. A `#private` member, a symbol of the user's and a probe have no name. */
export function memberName(member: TS.Symbol): string | undefined {
  const id = member.escapedName as string;
  if (id.startsWith("__#") || id.startsWith(PROBE_NAME)) return undefined;
  if (!id.startsWith("__@")) return member.name;
  const key = ofSymbol(member).links?.nameType?.symbol;
  const isWellKnown = key && WELL_KNOWN.has(key.name) && ofSymbol(key).parent?.name === "SymbolConstructor";
  return isWellKnown ? `[Symbol.${key.name}]` : undefined;
}

/** `404() {}`, but not `"404"() {}`. */
export function hasNumericKey(member: TS.Symbol): boolean {
  const key = ofSymbol(member).links?.nameType;
  const written = member.valueDeclaration && ts.getNameOfDeclaration(member.valueDeclaration);
  return key?.isNumberLiteral() ? key.value >= 0 : written !== undefined && ts.isNumericLiteral(written);
}

export const modifiersOf = (member: TS.Symbol): TS.ModifierFlags =>
  hidden.getDeclarationModifierFlagsFromSymbol(member);

export const isPublic = (member: TS.Symbol): boolean =>
  (modifiersOf(member) & ts.ModifierFlags.NonPublicAccessibilityModifier) === 0;

export const isAbstract = (member: TS.Symbol): boolean => (modifiersOf(member) & ts.ModifierFlags.Abstract) !== 0;

export function isReadonly(member: TS.Symbol): boolean {
  const { flags, valueDeclaration } = member;
  if (hidden.getCheckFlags(member) & hidden.CheckFlags.Readonly) return true;
  if (hidden.getCheckFlags(member) & hidden.CheckFlags.Mapped) return false;
  if (flags & ts.SymbolFlags.Accessor) return (flags & ts.SymbolFlags.SetAccessor) === 0;
  if (flags & (ts.SymbolFlags.Property | ts.SymbolFlags.Method)) {
    return (modifiersOf(member) & ts.ModifierFlags.Readonly) !== 0;
  }
  if (!(flags & ts.SymbolFlags.Variable) || !valueDeclaration) return true;
  return (ts.getCombinedNodeFlags(valueDeclaration) & ts.NodeFlags.Const) !== 0;
}

export const isOptional = (member: TS.Symbol): boolean => (member.flags & ts.SymbolFlags.Optional) !== 0;

/** Of a class, an interface, an alias or a JSDoc `@typedef`. */
export function typeParametersOf({ declarations = [] }: TS.Symbol): readonly TS.TypeParameterDeclaration[] {
  const types = declarations.filter((it) => !ts.isFunctionLike(it)) as TS.DeclarationWithTypeParameters[];
  return types.map((it) => ts.getEffectiveTypeParameterDeclarations(it)).find((it) => it.length > 0) ?? [];
}

/** The `extends` clause of a class or an interface. */
export function basesOf(declaration: TS.Node): readonly TS.ExpressionWithTypeArguments[] {
  if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration)) return [];
  return declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
}

/** The type itself, and all that it extends or is made of, nearest first. */
export function lineageOf(checker: Checker, type: TS.Type, lineage = new Set<TS.Type>()): Set<TS.Type> {
  if (lineage.has(type)) return lineage;
  lineage.add(type);
  const { symbol } = type;
  const declared = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  const own = declared ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
  const bases = own?.isClassOrInterface() ? checker.getBaseTypes(own) : [];
  for (const part of type.isUnionOrIntersection() ? type.types : bases) lineageOf(checker, part, lineage);
  return lineage;
}

export const partsOf = (type: TS.Type): readonly TS.Type[] => (type.isUnion() ? type.types : [type]);
export const isUndefined = ({ flags }: TS.Type): boolean => (flags & ts.TypeFlags.Undefined) !== 0;
export const hasUndefined = (type: TS.Type): boolean => partsOf(type).some(isUndefined);
export const isNullable = (type: TS.Type): boolean =>
  partsOf(type).some(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));

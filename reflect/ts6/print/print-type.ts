// Prints a type that nobody wrote down, such as an inferred one, from the checker's view of it. The checker's own
// printer is no use here: it hides an unresolved type as `any`, and names a type by a path into node_modules.
import { globalName } from "../../../base/import-tags.js";
import { angled } from "../../../typescript/signature.js";
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { instantiate, isErrorType, mapperOf, ofSymbol, ofType } from "../internals.js";
import { refuse } from "../refusal.js";
import { resolved, typeParametersOf } from "../symbols.js";
import { copyWithScope } from "./copy-generic.js";
import { printTypeArgument } from "./copy-type.js";
import { isUndecided } from "./filling.js";
import { typeNameOf } from "./local-types.js";
import { printObject } from "./print-object.js";
import { ENDLESS, firstNameable, inlining, nameIn, refuseUnnameable, type Printer } from "./printer.js";
import { substitutionOf } from "./substitution.js";
import { printTuple } from "./tuples.js";

const { TypeFlags, SymbolFlags } = ts;

const objectFlagsOf = (type: TS.Type): TS.ObjectFlags =>
  type.flags & TypeFlags.Object ? (type as TS.ObjectType).objectFlags : ts.ObjectFlags.None;

/** Leaves out the last arguments where they are the defaults. */
function printArguments(printer: Printer, parameters: readonly TS.Type[], given: readonly TS.Type[]): string {
  const { checker } = printer;
  const isDefault = (parameter: TS.Type, index: number): boolean => {
    const fallback = checker.getDefaultFromTypeParameter(parameter);
    return fallback !== undefined && instantiate(checker, fallback, mapperOf(parameters, given)) === given[index];
  };
  const count = parameters.findLastIndex((parameter, index) => !isDefault(parameter, index)) + 1;
  return angled(
    parameters.slice(0, count).map(({ symbol }, index) => printTypeArgument(printer, symbol, given[index]!)),
  );
}

function printAlias(printer: Printer, symbol: TS.Symbol, given: readonly TS.Type[]): string | undefined {
  const name = typeNameOf(printer, symbol);
  const parameters = typeParametersOf(symbol).map((parameter) => printer.checker.getTypeAtLocation(parameter));
  // Through an import, the checker keeps only the arguments that were written, so those with defaults may be missing.
  return name && name + printArguments(printer, parameters.slice(0, given.length), given);
}

export function printUnion(printer: Printer, types: readonly TS.Type[]): string {
  const { checker } = printer;
  // `null` and `undefined` go last.
  const rankOf = ({ flags }: TS.Type): number => (flags & TypeFlags.Undefined ? 2 : flags & TypeFlags.Null ? 1 : 0);
  // `boolean` and an enum are unions themselves, and arrive in pieces.
  const whole = (type: TS.Type): TS.Type => {
    if (!(type.flags & (TypeFlags.BooleanLiteral | TypeFlags.EnumLiteral))) return type;
    const base = checker.getBaseTypeOfLiteralType(type);
    const pieces = types.filter((it) => checker.getBaseTypeOfLiteralType(it) === base);
    return base.isUnion() && base.types.length === pieces.length ? base : type;
  };
  const members = [...new Set(types.map(whole))].sort((a, b) => rankOf(a) - rankOf(b));
  const texts = [...new Set(members.map((type) => printType(printer, type)))];
  return texts.length === 1 ? texts[0]! : texts.map((text) => bracketed(text, "|")).join(" | ") || "never";
}

function printTypeParameterUse(printer: Printer, type: TS.Type): string {
  const { checker, site, declared, record } = printer;
  const { symbol } = type;
  if (ofType(type).isThisType) {
    const isOwn = symbol.declarations?.some((it) => it === site.container);
    return isOwn ? "this" : printType(printer, checker.getDeclaredTypeOfSymbol(symbol));
  }
  const name = declared.get(symbol);
  if (name !== undefined) return name;
  record.used.add(symbol.name);
  const isInScope = checker.resolveName(symbol.name, site.scope, SymbolFlags.Type, false) === symbol;
  return isInScope || site.allowsFreeTypeParameters ? symbol.name : refuseUnnameable(symbol);
}

function printReference(printer: Printer, type: TS.Type): string {
  const { checker } = printer;
  if (checker.isTupleType(type)) return printTuple(printer, type);
  const target = (
    objectFlagsOf(type) & ts.ObjectFlags.Reference ? (type as TS.TypeReference).target : type
  ) as TS.InterfaceType;
  const given = target.typeParameters ? checker.getTypeArguments(type as TS.TypeReference) : [];
  if (checker.isArrayType(type)) {
    const element = printTypeArgument(printer, target.typeParameters![0]!.symbol, given[0]!);
    return `${type.symbol.name === "ReadonlyArray" ? "readonly " : ""}${bracketed(element, "", "[")}[]`;
  }
  const name = target.outerTypeParameters ? undefined : typeNameOf(printer, type.symbol);
  if (name !== undefined) return name + printArguments(printer, target.localTypeParameters ?? [], given);
  if (printer.level === "aliases") refuseUnnameable(type.symbol, "(an anonymous class)");
  return printObject(inlining(printer, type, type.symbol), type);
}

/** A mapped or conditional type, or a type literal, is copied from its declaration with its type arguments filled in. */
function copyDeclared(printer: Printer, type: TS.Type, node: TS.Node): string {
  const substitution = substitutionOf(ofType(type).mapper, printer.writtenTypes);
  return copyWithScope(inlining(printer, type, type.aliasSymbol), node, substitution);
}

function printAnonymous(printer: Printer, type: TS.Type): string {
  const { symbol } = type;
  const { declaration: mappedNode } = ofType(type);
  const inside = (): string => printObject(inlining(printer, type, type.aliasSymbol ?? symbol), type);
  if (mappedNode) {
    const isResolved = (): boolean =>
      printer.checker.getPropertiesOfType(type).length > 0 && !isUndecided(ofType(type).constraintType!);
    const members = (): string | undefined => (isResolved() ? inside() : undefined);
    return firstNameable([() => copyDeclared(printer, type, mappedNode), members]);
  }
  const node = symbol?.flags & SymbolFlags.TypeLiteral ? symbol.declarations?.[0] : undefined;
  // `typeof parse<string>` shares its declaration with `parse`, which is still generic.
  const isAsDeclared = !(objectFlagsOf(type) & ts.ObjectFlags.InstantiationExpressionType);
  if (node && ts.isTypeNode(node) && isAsDeclared && node.kind < ts.SyntaxKind.FirstJSDocNode)
    return copyDeclared(printer, type, node);
  if (!(symbol?.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule))) return inside();
  const name = nameIn(printer, resolved(printer.checker, symbol) ?? symbol, SymbolFlags.Value);
  if (name !== undefined) return `typeof ${name}`;
  return printer.level === "aliases" ? refuseUnnameable(symbol, "(an anonymous class)") : inside();
}

function printUniqueSymbol(printer: Printer, { symbol }: TS.Type): string {
  const name = nameIn(printer, symbol, SymbolFlags.Value);
  if (name !== undefined) return `typeof ${name}`;
  return ofSymbol(symbol).parent?.name === "SymbolConstructor"
    ? `typeof ${globalName("Symbol")}.${symbol.name}`
    : refuseUnnameable(symbol);
}

function printTemplate(printer: Printer, { texts, types }: TS.TemplateLiteralType): string {
  const [head, ...rest] = texts.map((text) =>
    JSON.stringify(text)
      .slice(1, -1)
      .replace(/`|\$\{/g, "\\$&"),
  );
  return `\`${head}${rest.map((text, index) => `\${${printType(printer, types[index]!)}}${text}`).join("")}\``;
}

function printStructure(printer: Printer, type: TS.Type): string {
  const { flags, symbol } = type;
  const print = (part: TS.Type, before = "", after = ""): string => bracketed(printType(printer, part), before, after);
  if (flags & TypeFlags.Boolean) return "boolean";
  if (flags & TypeFlags.EnumLike && symbol)
    return nameIn(printer, symbol, SymbolFlags.Type) ?? refuseUnnameable(symbol);
  if (type.isStringLiteral()) return JSON.stringify(type.value);
  if (type.isUnion()) {
    const { origin = type } = ofType(type);
    return origin.isUnion()
      ? printUnion(printer, origin.types)
      : firstNameable([() => printStructure(printer, origin), () => printUnion(printer, type.types)]);
  }
  if (type.isIntersection()) return type.types.map((part) => print(part, "&")).join(" & ");
  if (flags & TypeFlags.TypeParameter) return printTypeParameterUse(printer, type);
  if (flags & TypeFlags.UniqueESSymbol) return printUniqueSymbol(printer, type);
  if (flags & TypeFlags.Index) return `keyof ${print((type as TS.IndexType).type, "keyof")}`;
  if (flags & TypeFlags.IndexedAccess) {
    const { objectType, indexType } = type as TS.IndexedAccessType;
    return `${print(objectType, "", "[")}[${print(indexType)}]`;
  }
  if (flags & TypeFlags.Conditional) return copyDeclared(printer, type, (type as TS.ConditionalType).root.node);
  if (flags & TypeFlags.TemplateLiteral) return printTemplate(printer, type as TS.TemplateLiteralType);
  if (flags & TypeFlags.StringMapping)
    return `${globalName(symbol.name)}<${print((type as TS.StringMappingType).type)}>`;
  if (flags & TypeFlags.Substitution) {
    const { baseType, constraint } = type as TS.SubstitutionType;
    return constraint.flags & TypeFlags.Unknown ? `${globalName("NoInfer")}<${print(baseType)}>` : print(baseType);
  }
  if (objectFlagsOf(type) & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface))
    return printReference(printer, type);
  return flags & TypeFlags.Object ? printAnonymous(printer, type) : printer.checker.typeToString(type);
}

/** No one would read a type that is nested deeper, and `type Deep<T> = T | Deep<T[]>[]` has no end. */
const DEEPEST = 100;

export function printType(outer: Printer, type: TS.Type): string {
  const { aliasSymbol, aliasTypeArguments = [] } = type;
  if (isErrorType(type))
    refuse("unresolved-type", aliasSymbol ? `The type \`${aliasSymbol.name}\`` : "An inferred type of the target");
  if (outer.enclosing.includes(type) || outer.enclosing.length > DEEPEST) refuseUnnameable(aliasSymbol, ENDLESS);
  const printer = { ...outer, enclosing: [...outer.enclosing, type] };
  if (!aliasSymbol || type.flags & TypeFlags.EnumLike) return printStructure(printer, type);
  return firstNameable([
    () => printAlias(printer, aliasSymbol, aliasTypeArguments),
    () => printStructure(printer, type),
  ]);
}

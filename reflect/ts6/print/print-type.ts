// Writes a type that nobody wrote down, such as an inferred one, from the checker's view of it. The checker's own
// printer is no use here: it hides an unresolved type as `any`, and names a type by a path into node_modules.
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { copyScope, writeArgument } from "./copy-type.js";
import { frameOf } from "./substitution.js";
import { firstNameable, refuse } from "../queries/context.js";
import { instantiate, isErrorType, mapperOf, ofSymbol, ofType } from "../internals.js";
import { printObject } from "./print-object.js";
import { resolved } from "../symbols.js";
import { printTuple } from "./tuples.js";
import { nameIn, refuseUnnameable, unfolding, type Writer } from "./writer.js";

const { TypeFlags, SymbolFlags } = ts;

const objectFlagsOf = (type: TS.Type): TS.ObjectFlags =>
  type.flags & TypeFlags.Object ? (type as TS.ObjectType).objectFlags : ts.ObjectFlags.None;

/** Leaves out the last arguments where they are the defaults. */
function printArguments(writer: Writer, parameters: readonly TS.Type[], given: readonly TS.Type[]): string {
  const { checker } = writer;
  const isDefault = (parameter: TS.Type, index: number): boolean => {
    const fallback = checker.getDefaultFromTypeParameter(parameter);
    return fallback !== undefined && instantiate(checker, fallback, mapperOf(parameters, given)) === given[index];
  };
  const count = parameters.findLastIndex((parameter, index) => !isDefault(parameter, index)) + 1;
  const substitution = frameOf(undefined, writer.writtenTypes);
  const texts = parameters
    .slice(0, count)
    .map(({ symbol }, index) => writeArgument(writer, symbol, given[index]!, substitution));
  return count > 0 ? `<${texts.join(", ")}>` : "";
}

function printAlias(writer: Writer, symbol: TS.Symbol, given: readonly TS.Type[]): string | undefined {
  const name = nameIn(writer, symbol, SymbolFlags.Type);
  const declared = symbol.declarations?.find(ts.isTypeAliasDeclaration)?.typeParameters ?? [];
  const parameters = declared.map((parameter) => writer.checker.getTypeAtLocation(parameter));
  return name && name + printArguments(writer, parameters, given);
}

export function printUnion(writer: Writer, types: readonly TS.Type[]): string {
  const { checker } = writer;
  const isLast = ({ flags }: TS.Type): number => (flags & TypeFlags.Undefined ? 2 : flags & TypeFlags.Null ? 1 : 0);
  // `boolean` and an enum are unions themselves, and arrive in pieces.
  const whole = (type: TS.Type): TS.Type => {
    if (!(type.flags & (TypeFlags.BooleanLiteral | TypeFlags.EnumLiteral))) return type;
    const base = checker.getBaseTypeOfLiteralType(type);
    const pieces = types.filter((it) => checker.getBaseTypeOfLiteralType(it) === base);
    return base.isUnion() && base.types.length === pieces.length ? base : type;
  };
  const members = [...new Set(types.map(whole))].sort((a, b) => isLast(a) - isLast(b));
  const texts = [...new Set(members.map((type) => printType(writer, type)))];
  return texts.length === 1 ? texts[0]! : texts.map((text) => bracketed(text, "|")).join(" | ") || "never";
}

function printParameter(writer: Writer, type: TS.Type): string {
  const { checker, query, declared, record } = writer;
  const { symbol } = type;
  if (ofType(type).isThisType) {
    const isOwn = symbol.declarations?.some((it) => it === query.probe.node.parent);
    return isOwn ? "this" : printType(writer, checker.getDeclaredTypeOfSymbol(symbol));
  }
  const name = declared.get(symbol);
  if (name !== undefined) return name;
  record.taken.add(symbol.name);
  const isInScope = checker.resolveName(symbol.name, query.probe.scope.body, SymbolFlags.Type, false) === symbol;
  // `members(Box)`, with no arguments, speaks of `Box` in terms of its own parameters.
  const isOfSubject = query.probe.hole.questions.get(query.probe.key!)?.kind === "members";
  return isInScope || isOfSubject ? symbol.name : refuseUnnameable(symbol, "");
}

function printReference(writer: Writer, type: TS.Type): string {
  const { checker } = writer;
  if (checker.isTupleType(type)) return printTuple(writer, type);
  const target = (
    objectFlagsOf(type) & ts.ObjectFlags.Reference ? (type as TS.TypeReference).target : type
  ) as TS.InterfaceType;
  const given = target.typeParameters ? checker.getTypeArguments(type as TS.TypeReference) : [];
  if (checker.isArrayType(type)) {
    const element = writeArgument(
      writer,
      target.typeParameters![0]!.symbol,
      given[0]!,
      frameOf(undefined, writer.writtenTypes),
    );
    return `${type.symbol.name === "ReadonlyArray" ? "readonly " : ""}${bracketed(element, "", "[")}[]`;
  }
  const name = target.outerTypeParameters ? undefined : nameIn(writer, type.symbol, SymbolFlags.Type);
  if (name !== undefined) return name + printArguments(writer, target.localTypeParameters ?? [], given);
  if (writer.reach === "names") refuseUnnameable(type.symbol, "(an anonymous class)");
  return printObject(unfolding(writer, type, type.symbol), type);
}

/** A type that can't be worked out until its type parameters are known is copied from where it is declared. */
function printGeneric(writer: Writer, type: TS.Type, node: TS.Node): string {
  return copyScope(unfolding(writer, type, type.aliasSymbol), node, frameOf(ofType(type).mapper, writer.writtenTypes));
}

function printAnonymous(writer: Writer, type: TS.Type): string {
  const { symbol } = type;
  const { declaration: mappedNode } = ofType(type);
  const node = mappedNode ?? (symbol?.flags & SymbolFlags.TypeLiteral ? symbol.declarations?.[0] : undefined);
  const inside = (): string => printObject(unfolding(writer, type, type.aliasSymbol ?? symbol), type);
  if (mappedNode) {
    const isResolved = (): boolean => writer.checker.getPropertiesOfType(type).length > 0;
    return firstNameable([() => printGeneric(writer, type, mappedNode), () => (isResolved() ? inside() : undefined)]);
  }
  const isCopy = !(objectFlagsOf(type) & ts.ObjectFlags.InstantiationExpressionType);
  if (node && ts.isTypeNode(node) && isCopy && node.kind < ts.SyntaxKind.FirstJSDocNode)
    return printGeneric(writer, type, node);
  if (!(symbol?.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule))) return inside();
  const name = nameIn(writer, resolved(writer.checker, symbol) ?? symbol, SymbolFlags.Value);
  if (name !== undefined) return `typeof ${name}`;
  return writer.reach === "names" ? refuseUnnameable(symbol, "(an anonymous class)") : inside();
}

function printUniqueSymbol(writer: Writer, { symbol }: TS.Type): string {
  const name = nameIn(writer, symbol, SymbolFlags.Value);
  if (name !== undefined) return `typeof ${name}`;
  return ofSymbol(symbol).parent?.name === "SymbolConstructor"
    ? `typeof Symbol.${symbol.name}`
    : refuseUnnameable(symbol, "");
}

function printTemplate(writer: Writer, { texts, types }: TS.TemplateLiteralType): string {
  const [head, ...rest] = texts.map((text) =>
    JSON.stringify(text)
      .slice(1, -1)
      .replace(/`|\$\{/g, "\\$&"),
  );
  return `\`${head}${rest.map((text, index) => `\${${printType(writer, types[index]!)}}${text}`).join("")}\``;
}

function printStructure(writer: Writer, type: TS.Type): string {
  const { flags, symbol } = type;
  const print = (part: TS.Type, before = "", after = ""): string => bracketed(printType(writer, part), before, after);
  if (flags & TypeFlags.Boolean) return "boolean";
  if (flags & TypeFlags.EnumLike && symbol)
    return nameIn(writer, symbol, SymbolFlags.Type) ?? refuseUnnameable(symbol, "");
  if (type.isStringLiteral()) return JSON.stringify(type.value);
  if (type.isUnion()) {
    const { origin = type } = ofType(type);
    return origin.isUnion()
      ? printUnion(writer, origin.types)
      : firstNameable([() => printStructure(writer, origin), () => printUnion(writer, type.types)]);
  }
  if (type.isIntersection()) return type.types.map((part) => print(part, "&")).join(" & ");
  if (flags & TypeFlags.TypeParameter) return printParameter(writer, type);
  if (flags & TypeFlags.UniqueESSymbol) return printUniqueSymbol(writer, type);
  if (flags & TypeFlags.Index) return `keyof ${print((type as TS.IndexType).type, "keyof")}`;
  if (flags & TypeFlags.IndexedAccess) {
    const { objectType, indexType } = type as TS.IndexedAccessType;
    return `${print(objectType, "", "[")}[${print(indexType)}]`;
  }
  if (flags & TypeFlags.Conditional) return printGeneric(writer, type, (type as TS.ConditionalType).root.node);
  if (flags & TypeFlags.TemplateLiteral) return printTemplate(writer, type as TS.TemplateLiteralType);
  if (flags & TypeFlags.StringMapping) return `${symbol.name}<${print((type as TS.StringMappingType).type)}>`;
  if (flags & TypeFlags.Substitution) {
    const { baseType, constraint } = type as TS.SubstitutionType;
    return constraint.flags & TypeFlags.Unknown ? `NoInfer<${print(baseType)}>` : print(baseType);
  }
  if (objectFlagsOf(type) & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface))
    return printReference(writer, type);
  return flags & TypeFlags.Object ? printAnonymous(writer, type) : writer.checker.typeToString(type);
}

export function printType(writer: Writer, type: TS.Type): string {
  const { aliasSymbol, aliasTypeArguments = [] } = type;
  if (isErrorType(type))
    refuse("unresolved-type", aliasSymbol ? `The type \`${aliasSymbol.name}\`` : "An inferred type of the target");
  if (!aliasSymbol || type.flags & TypeFlags.EnumLike) return printStructure(writer, type);
  return firstNameable([() => printAlias(writer, aliasSymbol, aliasTypeArguments), () => printStructure(writer, type)]);
}

// The type of a property or of a tuple element, which may be optional.
import { ts, type TS } from "../compiler.js";
import { ofSymbol, ofType, type Checker } from "../internals.js";
import { isOptional, isUndefined, partsOf } from "../symbols.js";
import { copyNode } from "./copy-type.js";
import { annotationOf } from "./jsdoc.js";
import { printType, printUnion } from "./print-type.js";
import type { Printer } from "./printer.js";
import { substitutionOf, typeOfWritten, type WrittenType } from "./substitution.js";

export const hasExactOptionals = ({ site }: Printer): boolean =>
  site.compilation.program.getCompilerOptions().exactOptionalPropertyTypes === true;

/** Without the `undefined` that a `?` adds. Under `exactOptionalPropertyTypes`, a written one stays. */
export function printRequired(printer: Printer, type: TS.Type, exact: boolean): string {
  const isAdded = (part: TS.Type): boolean =>
    isUndefined(part) && !(exact && part === printer.checker.getUndefinedType());
  if (exact && isAdded(type)) return "never";
  if (!type.isUnion() || !type.types.some(isAdded)) return printType(printer, type);
  const { origin = type } = ofType(type);
  const parts = origin.isUnion() && origin.types.some(isAdded) ? origin.types : type.types;
  const required = parts.filter((part) => !isAdded(part));
  return printUnion(printer, required);
}

function denotes(checker: Checker, writtenType: WrittenType, actual: TS.Type, optional: boolean): boolean {
  const written = typeOfWritten(checker, writtenType);
  if (written === actual) return true;
  if (!optional) return false;
  const [ours, theirs] = [written, actual].map((type) => partsOf(type).filter((part) => !isUndefined(part)));
  return ours!.length === theirs!.length && ours!.every((part) => theirs!.includes(part));
}

/** Copies `writtenType` if it denotes `actual`, which it doesn't for the member of a mapped type. Else prints `actual`. */
export function printAsWritten(
  printer: Printer,
  actual: TS.Type,
  writtenType: WrittenType | undefined,
  optional: boolean,
): string {
  if (writtenType && denotes(printer.checker, writtenType, actual, optional))
    return copyNode(printer, writtenType.node, writtenType.substitution);
  return optional ? printRequired(printer, actual, hasExactOptionals(printer)) : printType(printer, actual);
}

export function writtenTypeOfMember(
  printer: Printer,
  member: TS.Symbol,
  node: TS.TypeNode | undefined,
): WrittenType | undefined {
  return node && { node, substitution: substitutionOf(ofSymbol(member).links?.mapper, printer.writtenTypes) };
}

export const setterOf = ({ flags, declarations }: TS.Symbol): TS.ParameterDeclaration | undefined =>
  flags & ts.SymbolFlags.SetAccessor ? declarations?.find(ts.isSetAccessor)?.parameters.at(-1) : undefined;

/** Without the `undefined` of an optional one. */
export function printDeclaredType(printer: Printer, member: TS.Symbol): string {
  const declaration = member.declarations?.find((it) => !ts.isSetAccessor(it)) ?? setterOf(member);
  const isMethod = declaration && ts.isFunctionLike(declaration) && !ts.isAccessor(declaration);
  const node = isMethod ? undefined : annotationOf(declaration);
  if (!node) printer.site.onInferred(declaration);
  const type = printer.checker.getTypeOfSymbol(member);
  return printAsWritten(printer, type, writtenTypeOfMember(printer, member, node), isOptional(member));
}

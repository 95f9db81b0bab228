// The types of a property: as declared, as read and as written to.
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { copyNode } from "../print/copy-type.js";
import { docOfMember } from "./docs.js";
import { frameOf, typeOfSpelling, type WrittenType } from "../print/substitution.js";
import { awaitInference } from "./pending.js";
import { ofSymbol, ofType, type Checker } from "../internals.js";
import { printType, printUnion } from "../print/print-type.js";
import { isOptional, isReadonly } from "../symbols.js";
import type { Property } from "../../protocol/targets.js";
import { writeWhole, type Writer } from "../print/writer.js";

export const partsOf = (type: TS.Type): readonly TS.Type[] => (type.isUnion() ? type.types : [type]);
const isUndefined = ({ flags }: TS.Type): boolean => (flags & ts.TypeFlags.Undefined) !== 0;
export const hasUndefined = (type: TS.Type): boolean => partsOf(type).some(isUndefined);

const isExact = ({ query }: Writer): boolean =>
  query.compilation.program.getCompilerOptions().exactOptionalPropertyTypes === true;

/** Without the `undefined` that a `?` adds. Under `exactOptionalPropertyTypes`, a written one stays. */
export function printRequired(writer: Writer, type: TS.Type, exact: boolean): string {
  const isAdded = (part: TS.Type): boolean =>
    isUndefined(part) && !(exact && part === writer.checker.getUndefinedType());
  if (!type.isUnion() || !type.types.some(isAdded)) return printType(writer, type);
  const { origin = type } = ofType(type);
  const parts = origin.isUnion() && origin.types.some(isAdded) ? origin.types : type.types;
  return printUnion(
    writer,
    parts.filter((part) => !isAdded(part)),
  );
}

function spells(checker: Checker, writtenType: WrittenType, actual: TS.Type, optional: boolean): boolean {
  const written = typeOfSpelling(checker, writtenType);
  if (written === actual) return true;
  if (!optional) return false;
  const [ours, theirs] = [written, actual].map((type) => partsOf(type).filter((part) => !isUndefined(part)));
  return ours!.length === theirs!.length && ours!.every((part) => theirs!.includes(part));
}

/** A type that may be optional: as written where that text means it, else as the checker has it. */
export function writeAsWritten(
  writer: Writer,
  actual: TS.Type,
  writtenType: WrittenType | undefined,
  optional: boolean,
): string {
  if (writtenType && spells(writer.checker, writtenType, actual, optional))
    return copyNode(writer, writtenType.node, writtenType.substitution);
  return optional ? printRequired(writer, actual, isExact(writer)) : printType(writer, actual);
}

function spellingOf(writer: Writer, member: TS.Symbol, node: TS.TypeNode | undefined): WrittenType | undefined {
  return node && { node, substitution: frameOf(ofSymbol(member).links?.mapper, writer.writtenTypes) };
}

const setterOf = ({ flags, declarations }: TS.Symbol): TS.ParameterDeclaration | undefined =>
  flags & ts.SymbolFlags.SetAccessor ? declarations?.find(ts.isSetAccessor)?.parameters.at(-1) : undefined;

/** Without the `undefined` of an optional one. */
export function writeDeclaredType(writer: Writer, member: TS.Symbol): string {
  const declaration = member.declarations?.find((it) => !ts.isSetAccessor(it)) ?? setterOf(member);
  const isMethod = declaration && ts.isFunctionLike(declaration) && !ts.isAccessor(declaration);
  const node = isMethod ? undefined : (declaration as TS.PropertySignature | undefined)?.type;
  if (!node) awaitInference(writer.query, declaration);
  const type = writer.checker.getTypeOfSymbol(member);
  return writeAsWritten(writer, type, spellingOf(writer, member, node), isOptional(member));
}

function bindingOf(checker: Checker, owner: TS.Type, type: TS.Type): Property["bind"] {
  const held = checker.getNonNullableType(type);
  const calls = held.getCallSignatures();
  const isPlain = checker.getPropertiesOfType(held).length + held.getConstructSignatures().length === 0;
  const takesOwner = ({ thisParameter }: TS.Signature): boolean =>
    !thisParameter || checker.isTypeAssignableTo(owner, checker.getTypeOfSymbol(thisParameter));
  // A type parameter may stand for a function with members of its own.
  const isKnown = partsOf(held).every(({ flags }) => !(flags & ts.TypeFlags.Instantiable));
  if (calls.length === 0 || !isPlain || !isKnown || !calls.every(takesOwner)) return "never";
  return held === type ? "always" : "if-set";
}

/** `through` gives `Target["name"]`. */
export function readProperty(
  writer: Writer,
  owner: TS.Type,
  member: TS.Symbol,
  through: () => string | undefined,
): Property {
  const { checker } = writer;
  const optional = isOptional(member);
  const actual = checker.getTypeOfSymbol(member);
  const required = (): string | undefined => {
    const text = through();
    return text && optional ? `Exclude<${text}, undefined>` : text;
  };
  const type = writeWhole(writer, (it) => writeDeclaredType(it, member), required);
  const lacksUndefined =
    optional && hasUndefined(actual) && !/(?:^|\|\s*)undefined\s*(?:$|\|)/.test(type.replace(/[<({[].*[>)}\]]/s, ""));
  const readType = lacksUndefined ? `${bracketed(type, "", "|")} | undefined` : type;

  const setter = spellingOf(writer, member, setterOf(member)?.type);
  const divergent = setter !== undefined && typeOfSpelling(checker, setter) !== actual;
  const plain = isExact(writer) ? type : readType;
  const writeType = divergent ? writeWhole(writer, (it) => copyNode(it, setter.node, setter.substitution)) : plain;
  // What a module exports can't be assigned from outside it.
  const isFixed = isReadonly(member) || owner.symbol?.name.startsWith('"');
  const bind = bindingOf(checker, owner, actual);
  const doc = docOfMember(checker, member);
  return { type, readType, writeType: isFixed ? undefined : writeType, optional, divergent, bind, doc };
}

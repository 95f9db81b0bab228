// Writes an object type out, member by member.
import { globalName } from "../../../base/import-tags.js";
import { isIdentifierName } from "../../../typescript/names.js";
import { ts, type TS } from "../compiler.js";
import { docOf } from "../docs.js";
import { ofSymbol } from "../internals.js";
import { inWrittenOrder } from "../order.js";
import { hasNumericKey, isOptional, isPublic, isReadonly, memberName, PROBE_NAME } from "../symbols.js";
import { printDeclaredType } from "./declared-type.js";
import { printType } from "./print-type.js";
import { nameIn, refuseUnnameable, type Printer } from "./printer.js";
import { printSignatureType } from "./signature.js";

function keyOf(printer: Printer, owner: TS.Type, member: TS.Symbol): string {
  const name = isPublic(member) ? memberName(member) : undefined;
  const key = ofSymbol(member).links?.nameType;
  const isSymbol = key !== undefined && (key.flags & ts.TypeFlags.UniqueESSymbol) !== 0;
  if (name === undefined) {
    const symbol = isSymbol && isPublic(member) && nameIn(printer, key.symbol, ts.SymbolFlags.Value);
    return symbol ? `[${symbol}]` : refuseUnnameable(owner.symbol, "(an anonymous class)");
  }
  if (isSymbol) return `[${globalName("Symbol")}.${key.symbol.name}]`;
  return hasNumericKey(member) || (isIdentifierName(name) && name !== "new") ? name : JSON.stringify(name);
}

function printMember(printer: Printer, owner: TS.Type, member: TS.Symbol): string[] {
  const { checker } = printer;
  const key = `${keyOf(printer, owner, member)}${isOptional(member) ? "?" : ""}`;
  const documented = (declaration: TS.Node | undefined, text: string): string =>
    `${docOf(declaration)}\n${text}`.trimStart();
  const calls = checker.getNonNullableType(checker.getTypeOfSymbol(member)).getCallSignatures();
  if (member.flags & ts.SymbolFlags.Method && calls.length > 0 && !isReadonly(member)) {
    return calls.map((it) => documented(it.declaration, key + printSignatureType(printer, it, ": ")));
  }
  const text = `${isReadonly(member) ? "readonly " : ""}${key}: ${printDeclaredType(printer, member)}`;
  return [documented(member.declarations?.[0], text)];
}

export function printObject(printer: Printer, type: TS.Type): string {
  const { checker } = printer;
  const [calls, constructs] = [type.getCallSignatures(), type.getConstructSignatures()];
  const indexes = checker.getIndexInfosOfType(type);
  const properties = inWrittenOrder(checker, type).filter(
    ({ name, flags }) => !name.includes(PROBE_NAME) && !(flags & ts.SymbolFlags.Prototype),
  );
  if (calls.length + constructs.length === 1 && properties.length + indexes.length === 0) {
    return `${calls[0] ? "" : "new "}${printSignatureType(printer, calls[0] ?? constructs[0]!, " => ")}`;
  }
  const members = [
    ...calls.map((it) => printSignatureType(printer, it, ": ")),
    ...constructs.map((it) => `new ${printSignatureType(printer, it, ": ")}`),
    ...indexes.map(({ isReadonly, keyType, type }) => {
      return `${isReadonly ? "readonly " : ""}[key: ${printType(printer, keyType)}]: ${printType(printer, type)}`;
    }),
    ...properties.flatMap((member) => printMember(printer, type, member)),
  ];
  if (members.length === 0) return "{}";
  return members.some((it) => it.startsWith("/**")) ? `{\n${members.join(";\n")};\n}` : `{ ${members.join("; ")} }`;
}

// `signatures(fn)`, `tuple(T)` and `members(X)` in a template.
import { freeName } from "../../../typescript/names.js";
import { printTypeParameters, type Parameter } from "../../../typescript/signature.js";
import { bracketed } from "../../../typescript/type-text.js";
import type { Member, Signature } from "../../protocol/index.js";
import { ts, type TS } from "../compiler.js";
import { tagsOf } from "../docs.js";
import { printWhole, withPrinter } from "../print/printer.js";
import { PLAIN, writtenTypesOf } from "../print/substitution.js";
import { parametersOfTuple } from "../print/tuples.js";
import { refuse } from "../refusal.js";
import { hasNumericKey, resolved } from "../symbols.js";
import { checkSymbol } from "../queries/broken-code.js";
import type { Callee } from "../queries/callees.js";
import { expressionOf, typeNodeOf, type QueryContext } from "../queries/context.js";
import { allMembersOf, calleeOf, functionAt, ownerAt } from "../queries/members.js";
import { readOverloads } from "../queries/overloads.js";
import { readProperty } from "../queries/properties.js";
import { namesType, typeOfSubject } from "../queries/subject.js";

function readSignatures(query: QueryContext, callee: Callee): Signature[] {
  return readOverloads(query, callee, "", { spread: true }).map(({ typeParams, parameters, result, doc }) => ({
    typeParams: printTypeParameters(typeParams),
    parameters: distinct(parameters.map(({ name, type, optional, rest }) => ({ name, type, optional, rest }))),
    result: result.type,
    doc,
    tags: tagsOf(doc),
  }));
}

/** `({ a }: Style, { b }: Style)` would have two parameters named `style`. */
function distinct(parameters: readonly Parameter[]): Parameter[] {
  const names = new Set<string>();
  return parameters.map((parameter) => {
    const name = freeName(parameter.name, (it) => names.has(it));
    names.add(name);
    return { ...parameter, name };
  });
}

/** A function, or else a function type. */
export function answerSignatures(query: QueryContext, subject: string): Signature[] {
  const [value, type] = [query.probe.expressions.get(subject), query.probe.types.get(subject)];
  const symbol = value && resolved(query.checker, query.checker.getSymbolAtLocation(value));
  const isValue = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Value) !== 0;
  return readSignatures(
    query,
    functionAt(query, !isValue && namesType(query, type) ? type : expressionOf(query, subject)),
  );
}

export function answerTuple(query: QueryContext, subject: string): Parameter[] {
  const { checker } = query;
  const node = typeNodeOf(query, subject);
  const tuple = typeOfSubject(query, node);
  if (!checker.isTupleType(tuple) && !checker.isArrayType(tuple)) refuse("not-a-tuple", node.getText());
  return parametersOfTuple(checker, tuple, { node, substitution: PLAIN }, "").map(
    ({ name, optional, rest, print }, index) => {
      const through = (): string | undefined => (rest ? undefined : `${bracketed(node.getText(), "", "[")}[${index}]`);
      const type = withPrinter(query, PLAIN.writtenTypes, (printer) => printWhole(printer, print, through));
      return { name, optional, rest, type };
    },
  );
}

/** Its members would be those of `String` or `Number`, which nobody means. */
function isPrimitive(type: TS.Type): boolean {
  const { StringLike, NumberLike, BigIntLike, BooleanLike, ESSymbolLike, VoidLike } = ts.TypeFlags;
  if (type.isUnionOrIntersection()) return type.types.some(isPrimitive);
  return (type.flags & (StringLike | NumberLike | BigIntLike | BooleanLike | ESSymbolLike | VoidLike)) !== 0;
}

export function answerMembers(query: QueryContext, subject: string): Member[] {
  const { checker, probe } = query;
  const [value, type] = [probe.expressions.get(subject), probe.types.get(subject)];
  const owner = ownerAt(query, namesType(query, type) || (type && !value) ? type : expressionOf(query, subject));
  if (isPrimitive(checker.getBaseConstraintOfType(owner.type) ?? owner.type))
    refuse("primitive-members", owner.node.getText());
  const writtenTypes = writtenTypesOf(checker, owner.node);
  return [...allMembersOf(query, owner.type)].map(([name, member]) => {
    checkSymbol(query, member);
    const callee = calleeOf(query, owner, member, writtenTypes);
    const symbol = callee.symbol ?? member;
    const { type, optional, writeType, doc } = readProperty(query, callee, symbol);
    const signatures = readSignatures(query, callee);
    const isNumeric = hasNumericKey(member);
    return { name, isNumeric, type, optional, readonly: writeType === undefined, signatures, doc, tags: tagsOf(doc) };
  });
}

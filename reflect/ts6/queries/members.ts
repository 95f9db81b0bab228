// What a question is about: a function, or an object, a class or a module with its members.
import { ts, type TS } from "../compiler.js";
import { inWrittenOrder } from "../order.js";
import { writtenTypesOf, type WrittenTypes } from "../print/substitution.js";
import { refuse } from "../refusal.js";
import { isNullable, isPublic, memberName, resolved } from "../symbols.js";
import { checkAllMembersKnown } from "./broken-code.js";
import { calleeAt, type Callee, type Owner } from "./callees.js";
import type { QueryContext } from "./context.js";
import { signaturesOf } from "./overloads.js";
import { awaitAllMembers } from "./pending.js";
import { typeOfSubject } from "./subject.js";

export function ownerAt(query: QueryContext, node: TS.Node): Owner {
  const type = typeOfSubject(query, node);
  if (isNullable(type)) refuse("nullable-target", node.getText());
  return { node, type };
}

/** The object that a member holds, for a path that goes on through it. */
export const ownerIn = (holder: Callee): Owner => ({ node: holder.owner!.node, type: holder.type, holder });

/** How the user wrote the owner's type arguments. */
export function writtenTypesOfOwner({ checker }: QueryContext, { node, holder }: Owner): WrittenTypes {
  if (!holder) return writtenTypesOf(checker, node);
  const { type } = (holder.symbol?.valueDeclaration ?? {}) as { type?: TS.TypeNode };
  return new Map([...holder.writtenTypes, ...(type ? writtenTypesOf(checker, type) : [])]);
}

/** By name, in written order. */
export function membersOf(
  { checker }: QueryContext,
  type: TS.Type,
  which: "public" | "hidden" = "public",
): Map<string, TS.Symbol> {
  const members = new Map<string, TS.Symbol>();
  for (const member of inWrittenOrder(checker, checker.getApparentType(type))) {
    const name = member.flags & ts.SymbolFlags.Prototype ? undefined : memberName(member);
    if (name !== undefined && isPublic(member) === (which === "public")) members.set(name, member);
  }
  return members;
}

/** The public members, once no pending directive can add one, and if no broken code hides one. */
export function allMembersOf(query: QueryContext, type: TS.Type): Map<string, TS.Symbol> {
  awaitAllMembers(query, type);
  checkAllMembersKnown(query, type);
  return membersOf(query, type);
}

export function calleeOf(
  { checker }: QueryContext,
  owner: Owner,
  member: TS.Symbol,
  writtenTypes: WrittenTypes,
): Callee {
  const symbol = member.flags & ts.SymbolFlags.Alias ? resolved(checker, member) : member;
  const type = checker.getTypeOfSymbol(member);
  return { type, symbol, name: memberName(member), owner, writtenTypes };
}

/** A method stays one through `Pick` or `Partial`, which make it a property. */
export const isDeclaredAsFunction = ({ symbol }: Callee): boolean =>
  symbol?.declarations?.some(
    (it) => ts.isMethodDeclaration(it) || ts.isMethodSignature(it) || ts.isFunctionDeclaration(it),
  ) === true;

export function functionAt(query: QueryContext, node: TS.Node): Callee {
  const type = typeOfSubject(query, node);
  return signaturesOf(query, type).length > 0 ? calleeAt(query, node, type) : refuse("not-a-function", node.getText());
}

// The public members of an object, a class or a module.
import { ts, type TS } from "../compiler.js";
import { ofNode } from "../internals.js";
import { inWrittenOrder } from "../order.js";
import type { WrittenTypes } from "../print/substitution.js";
import { draftOffset } from "../probes.js";
import { refuse } from "../refusal.js";
import { basesOf, isPublic, memberName, resolved } from "../symbols.js";
import type { Callee, Owner } from "./callees.js";
import type { QueryContext } from "./context.js";
import { awaitNeighbours } from "./pending.js";
import { typeOfSubject } from "./subject.js";

export function ownerAt(query: QueryContext, node: TS.Node): Owner {
  const type = typeOfSubject(query, node);
  const isNullable = (it: TS.Type): boolean => (it.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;
  if (type.isUnion() ? type.types.some(isNullable) : isNullable(type)) refuse("nullable-target", node.getText());
  return { node, type };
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

export function calleeOf(
  { checker }: QueryContext,
  owner: Owner,
  member: TS.Symbol,
  writtenTypes: WrittenTypes,
): Callee {
  const symbol = member.flags & ts.SymbolFlags.Alias ? resolved(checker, member) : member;
  return {
    type: checker.getTypeOfSymbol(member),
    symbol,
    name: memberName(member),
    owner,
    node: undefined,
    writtenTypes,
  };
}

/** A method stays one through `Pick` or `Partial`, which make it a property. */
export const isDeclaredAsFunction = ({ symbol }: Callee): boolean =>
  symbol?.declarations?.some(
    (it) => ts.isMethodDeclaration(it) || ts.isMethodSignature(it) || ts.isFunctionDeclaration(it),
  ) === true;

/** The names that the directive's class, interface, object or module has without the wrappers in it. */
export function namesTaken(query: QueryContext, isStatic: boolean): string[] {
  const { checker, probe, file, compilation } = query;
  const container = probe.node.parent;
  const { partial, probes } = compilation.open.get(file)!;
  const isHandWritten = (node: TS.Node): boolean => {
    if (node.getSourceFile() !== file) return true;
    const offset = draftOffset(node.end - 1, probes);
    return !partial.wrappers.some(({ start, end }) => start <= offset && offset < end);
  };
  const namesOf = (symbols: Iterable<TS.Symbol>): string[] => [...symbols].flatMap((it) => memberName(it) ?? []);
  const own = (symbols: Iterable<TS.Symbol>): string[] =>
    namesOf([...symbols].filter((it) => it.declarations?.some(isHandWritten)));
  awaitNeighbours(query);

  if (probe.directive.place.kind === "module" || probe.directive.place.kind === "block") {
    const scope = ts.findAncestor(container, (node) => ofNode(node).locals !== undefined)!;
    const locals = [...ofNode(scope).locals!.values()].map((it) => checker.getExportSymbolOfSymbol(it));
    const isValue = (it: TS.Symbol): boolean => (it.flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias)) !== 0;
    return own(locals.filter(isValue));
  }
  const symbol = checker.getMergedSymbol(ofNode(container).symbol!);
  const isNamed = ts.isClassLike(container) || ts.isInterfaceDeclaration(container);
  const type = isStatic
    ? checker.getTypeOfSymbol(symbol)
    : isNamed
      ? checker.getDeclaredTypeOfSymbol(symbol)
      : checker.getTypeAtLocation(container);
  const bases = basesOf(container).map((base) => checker.getTypeAtLocation(isStatic ? base.expression : base));
  return [...own(type.getProperties()), ...namesOf(bases.flatMap((base) => base.getProperties()))];
}

/** In a class that extends another, the compiler counts the members of every object as inherited. */
export function builtInNames({ checker, probe }: QueryContext, isStatic: boolean): string[] {
  const container = probe.node.parent;
  if (!ts.isClassLike(container) || basesOf(container).length === 0) return [];
  return ["Object", ...(isStatic ? ["Function"] : [])].flatMap((name) => {
    const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
    return symbol
      ? checker
          .getDeclaredTypeOfSymbol(symbol)
          .getProperties()
          .flatMap((it) => memberName(it) ?? [])
      : [];
  });
}

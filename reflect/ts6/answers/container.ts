// The class, interface, object or module in which a `@forward` stands.
import type { TargetQuestion } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { ofNode } from "../internals.js";
import { draftOffset } from "../probes.js";
import type { QueryContext } from "../queries/context.js";
import { awaitNeighbours } from "../queries/pending.js";
import { basesOf, isAbstract, memberName } from "../symbols.js";

const namesOf = (symbols: readonly TS.Symbol[]): string[] => symbols.flatMap((symbol) => memberName(symbol) ?? []);

/** The type of `this` in a wrapper, where it has a name. */
export function selfOf({ container }: QueryContext, isStatic: boolean): string | undefined {
  if (ts.isClassLike(container) && isStatic) return container.name && `typeof ${container.name.text}`;
  return ts.isClassLike(container) || ts.isInterfaceDeclaration(container) ? "this" : undefined;
}

function isHandWritten({ compilation, file }: QueryContext, node: TS.Node): boolean {
  if (node.getSourceFile() !== file) return true;
  const { partial, probes } = compilation.open.get(file)!;
  const offset = draftOffset(node.end - 1, probes);
  return !partial.wrappers.some(({ start, end }) => start <= offset && offset < end);
}

function declaredIn({ checker, container, probe }: QueryContext, isStatic: boolean): TS.Symbol[] {
  const { kind } = probe.directive.place;
  if (kind === "module" || kind === "block") {
    const scope = ts.findAncestor(container, (node) => ofNode(node).locals !== undefined)!;
    const locals = [...ofNode(scope).locals!.values()].map((it) => checker.getExportSymbolOfSymbol(it));
    return locals.filter(({ flags }) => flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias));
  }
  const symbol = checker.getMergedSymbol(ofNode(container).symbol!);
  if (isStatic) return checker.getTypeOfSymbol(symbol).getProperties();
  const isNamed = ts.isClassLike(container) || ts.isInterfaceDeclaration(container);
  return (isNamed ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeAtLocation(container)).getProperties();
}

function inheritedBy({ checker, container }: QueryContext, isStatic: boolean): TS.Symbol[] {
  return basesOf(container).flatMap((it) => checker.getTypeAtLocation(isStatic ? it.expression : it).getProperties());
}

/**
 * The names that `*` must leave alone: those that the container declares other than by a wrapper, and those that it
 * inherits. An abstract member has no implementation to inherit, and `* to super` is there to override.
 */
export function namesTaken(query: QueryContext, question: TargetQuestion): string[] {
  const { container } = query;
  awaitNeighbours(query);
  const inherited = inheritedBy(query, question.static);
  const ofBases = new Set(inherited.flatMap(({ declarations = [] }) => declarations));
  const own = declaredIn(query, question.static).filter(({ declarations }) =>
    declarations?.some((node) => !ofBases.has(node) && isHandWritten(query, node)),
  );
  const isImplemented = (member: TS.Symbol): boolean => !ts.isClassLike(container) || !isAbstract(member);
  return namesOf([...own, ...(question.subject === "super" ? [] : inherited.filter(isImplemented))]);
}

/** In a class that extends another, the compiler counts `toString` and the like as inherited too. */
export function namesNeedingOverride(query: QueryContext, question: TargetQuestion): string[] {
  const { checker, container } = query;
  if (!ts.isClassLike(container) || basesOf(container).length === 0) return [];
  const builtIn = (question.static ? ["Object", "Function"] : ["Object"]).flatMap((name) => {
    const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
    return symbol ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
  });
  return namesOf([...builtIn, ...(question.subject === "super" ? inheritedBy(query, question.static) : [])]);
}

// The compiler makes the best of broken code: after an unclosed brace it sees fewer methods, and a base class that it
// can't find adds none. An output that rested on that would silently lose members, so such code is refused.
import { basename } from "../../../base/paths.js";
import { ts, type TS } from "../compiler.js";
import { isErrorType, ofNode } from "../internals.js";
import { refuse } from "../refusal.js";
import { basesOf } from "../symbols.js";
import { containersOfType, exportStarsOf, sourcesOf } from "./containers.js";
import type { QueryContext } from "./context.js";

function placeOf(file: TS.SourceFile, offset: number): string {
  return `${basename(file.fileName)}:${file.getLineAndCharacterOfPosition(offset).line + 1}`;
}

/** Refuses a syntax error or a merge conflict in the files of these nodes. One in an output is reported at its spec. */
export function checkSyntaxOf({ compilation }: QueryContext, nodes: Iterable<TS.Node> = []): void {
  for (const node of nodes) {
    const file = node.getSourceFile();
    const error = ofNode(file).parseDiagnostics?.[0];
    if (!error || compilation.open.has(file)) continue;
    refuse("broken-target", placeOf(file, error.start ?? 0), ts.flattenDiagnosticMessageText(error.messageText, " "));
  }
}

/** A symbol, then each import and re-export that it leads through, and last what it stands for. */
export function aliasChainOf({ checker }: QueryContext, symbol: TS.Symbol | undefined): TS.Symbol[] {
  const chain = new Set(symbol ? [symbol] : []);
  for (const step of chain) {
    const next =
      step.flags & ts.SymbolFlags.Alias && step.declarations?.length && checker.getImmediateAliasedSymbol(step);
    if (next) chain.add(next);
  }
  return [...chain];
}

/** Refuses a syntax error in a file that declares a symbol, or that passes it on. */
export function checkSymbol(query: QueryContext, symbol: TS.Symbol | undefined): void {
  for (const { declarations } of aliasChainOf(query, symbol)) checkSyntaxOf(query, declarations);
}

/** Refuses a module or a type of which some members may be unknown to the compiler. */
export function checkComplete(query: QueryContext, containers: ReadonlySet<TS.Node>): void {
  const { checker } = query;
  const incomplete = (what: string, node: TS.Node): never =>
    refuse("incomplete-target", what, placeOf(node.getSourceFile(), node.getStart()));
  checkSyntaxOf(query, containers);
  for (const container of containers) {
    for (const base of basesOf(container)) {
      const type = checker.getTypeAtLocation(ts.isClassLike(container) ? base.expression : base);
      if (isErrorType(type)) incomplete(`extends ${base.expression.getText()}`, base);
    }
    for (const module of exportStarsOf(container)) {
      if (!checker.getSymbolAtLocation(module)) incomplete(`export * from ${module.getText()}`, module);
    }
  }
}

export function checkAllMembersKnown(query: QueryContext, type: TS.Type): void {
  checkComplete(query, containersOfType(query.checker, type));
  const unresolved = [...sourcesOf(query.checker, type)].find(isErrorType);
  if (!unresolved) return;
  const name = unresolved.aliasSymbol ? `The type \`${unresolved.aliasSymbol.name}\`` : "A type";
  refuse("unresolved-type", `${name}, which gives the target members,`);
}

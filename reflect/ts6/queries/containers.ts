// Where the members of a type, or the exports of a module, are declared.
import { ts, type TS } from "../compiler.js";
import { ofType, type Checker } from "../internals.js";
import { lineageOf } from "../symbols.js";

/** The module names of a file's or a namespace's `export * from "…"` statements. */
export function exportStarsOf(container: TS.Node): TS.Expression[] {
  if (!ts.isSourceFile(container) && !ts.isModuleBlock(container)) return [];
  return container.statements.flatMap((statement) =>
    ts.isExportDeclaration(statement) && !statement.exportClause ? (statement.moduleSpecifier ?? []) : [],
  );
}

/** The classes, interfaces, objects, namespaces and files that declare a symbol, and the files of their `export *`. */
export function containersOf(
  checker: Checker,
  symbol: TS.Symbol | undefined,
  found = new Set<TS.Node>(),
): Set<TS.Node> {
  for (const declaration of symbol?.declarations ?? []) {
    const container = ts.isModuleDeclaration(declaration) ? declaration.body : declaration;
    if (!container || found.has(container)) continue;
    found.add(container);
    for (const module of exportStarsOf(container)) containersOf(checker, checker.getSymbolAtLocation(module), found);
  }
  return found;
}

/** A type, and all that gives it members: what it extends or is made of, and the `T` of `Partial<T>` or `Omit<T, K>`. */
export function sourcesOf(checker: Checker, type: TS.Type): Set<TS.Type> {
  const sources = lineageOf(checker, checker.getApparentType(checker.getNonNullableType(type)));
  for (const source of sources) {
    if (!ofType(source).declaration) continue;
    // The checker works out what a mapped type maps only once it is asked for its members.
    checker.getPropertiesOfType(source);
    const { modifiersType, constraintType } = ofType(source);
    for (const mapped of [modifiersType, constraintType]) if (mapped) lineageOf(checker, mapped, sources);
  }
  return sources;
}

export function containersOfType(checker: Checker, type: TS.Type): Set<TS.Node> {
  const containers = new Set<TS.Node>();
  for (const { symbol } of sourcesOf(checker, type)) containersOf(checker, symbol, containers);
  return containers;
}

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

/** The same for a type, with all that it extends or is made of. */
export function containersOfType(checker: Checker, type: TS.Type): Set<TS.Node> {
  const containers = new Set<TS.Node>();
  const sources = new Set([checker.getApparentType(checker.getNonNullableType(type))]);
  for (const source of sources) {
    for (const part of lineageOf(checker, source)) {
      containersOf(checker, part.symbol, containers);
      // `Partial<Wrapper>` and `Omit<Wrapper, "a">` get their members from their arguments.
      if (!ofType(part).declaration) continue;
      checker.getPropertiesOfType(part);
      const { modifiersType } = ofType(part);
      if (modifiersType) sources.add(modifiersType);
    }
  }
  return containers;
}

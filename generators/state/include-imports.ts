// Text that is taken from one spec into another file keeps its meaning: its names become imports there.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { allImports, type Import } from "../../typescript/imports.js";
import {
  basename,
  isRelativeSpecifier,
  joinSpecifier,
  moveSpecifier,
  outputOf,
  runtimePath,
  specifierOf,
} from "../../base/paths.js";
import { refer } from "../../base/import-tags.js";
import { blanked, parseOrRaise } from "../../spec/regions/tree.js";
import { namesOf, VALUE, type Names } from "../../typescript/scopes.js";
import type { Span } from "../../base/source.js";
import { isDirective } from "../../spec/syntax.js";
import { replaceNames } from "../../typescript/type-text.js";
import type { Context, ExpandState, SpecFile } from "./context.js";
import type { Localize } from "../lists/read.js";

/** What a file can give to others, with specifiers as the run's own output would write them. */
export interface Stock {
  /** Its imports, and imports of what it exports. */
  readonly imports: readonly Import[];
  /** What it declares but doesn't export. */
  readonly hidden: ReadonlySet<string>;
}

export function stockOf(imports: readonly Import[], { declared, exported, isModule }: Names, from: string): Stock {
  const own = [...declared].filter(([name]) => exported.has(name));
  return {
    imports: [
      ...imports,
      ...own.map(([local, meaning]) => ({
        local,
        imported: local,
        from,
        typeOnly: !(meaning & VALUE),
        attributes: "",
      })),
    ],
    hidden: new Set(isModule ? [...declared.keys()].filter((name) => !exported.has(name)) : []),
  };
}

function moved(specifier: string, { source, packagePath }: SpecFile, state: ExpandState): string {
  return packagePath && isRelativeSpecifier(specifier)
    ? joinSpecifier(packagePath, specifier)
    : moveSpecifier(specifier, source.path, state.path);
}

/** How the run's own output imports the output of an included spec. */
export function outputSpecifier(file: SpecFile, state: ExpandState): string {
  return moved(specifierOf(runtimePath(outputOf(file.source.path)), file.source.path), file, state);
}

const stocks = new WeakMap<SpecFile, Stock>();

export function includedStock(file: SpecFile, state: ExpandState): Stock {
  let stock = stocks.get(file);
  if (!stock) {
    const { source, nodes } = file;
    const tree = parseOrRaise(
      source,
      blanked(
        source.text,
        nodes.filter(isDirective).map(({ span }) => span),
      ),
      outputOf(source.path),
    );
    const imports = allImports(tree, source.text).map((entry) => ({ ...entry, from: moved(entry.from, file, state) }));
    stocks.set(file, (stock = stockOf(imports, { ...namesOf(tree), isModule: true }, outputSpecifier(file, state))));
  }
  return stock;
}

/** Tags the names in an included list's types, but for the list's `own` type parameters. */
export function localizer({ file, state }: Context, own: readonly string[], span: Span): Localize {
  const { imports, hidden } = includedStock(file, state);
  return (type) =>
    replaceNames(type, (name) => {
      if (own.includes(name)) return undefined;
      if (hidden.has(name)) raise(span, "not-exported", name, basename(file.source.path));
      const found = imports.find(({ local }) => local === name);
      return found && refer({ name, imported: found.imported, from: found.from });
    });
}

// An included `@args L = (id: Id)` means the `Id` of its own spec, so an output that uses `L` must import that.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../base/maps.js";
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

/** The names that text from a spec may need in another file, with specifiers as the including spec would write them. */
export interface Importable {
  /** Its imports, and imports of what it exports. */
  readonly imports: readonly Import[];
  /** What it declares but doesn't export. */
  readonly hidden: ReadonlySet<string>;
}

export function importableOf(imports: readonly Import[], { declared, exported }: Names, from: string): Importable {
  const own = [...declared]
    .filter(([name]) => exported.has(name))
    .map(([local, meaning]) => ({ local, imported: local, from, typeOnly: !(meaning & VALUE), attributes: "" }));
  return {
    imports: [...imports, ...own],
    hidden: new Set([...declared.keys()].filter((name) => !exported.has(name))),
  };
}

function moved(specifier: string, { source, packagePath }: SpecFile, state: ExpandState): string {
  return packagePath && isRelativeSpecifier(specifier)
    ? joinSpecifier(packagePath, specifier)
    : moveSpecifier(specifier, source.path, state.path);
}

/** How the including spec's output imports the output of an included spec. */
export function outputSpecifier(file: SpecFile, state: ExpandState): string {
  return moved(specifierOf(runtimePath(outputOf(file.source.path)), file.source.path), file, state);
}

const known = new WeakMap<SpecFile, Importable>();

export function importableFrom(file: SpecFile, state: ExpandState): Importable {
  return getOrAdd(known, file, ({ source, nodes }) => {
    const directives = nodes.filter(isDirective).map(({ span }) => span);
    const tree = parseOrRaise(source, blanked(source.text, directives), outputOf(source.path));
    const imports = allImports(tree, source.text).map((entry) => ({ ...entry, from: moved(entry.from, file, state) }));
    return importableOf(imports, namesOf(tree), outputSpecifier(file, state));
  });
}

/** Gives a function that tags each name in a list's type with its import. The list's `own` type parameters need none. */
export function localizer({ file, state }: Context, own: readonly string[], span: Span): (type: string) => string {
  const { imports, hidden } = importableFrom(file, state);
  return (type) =>
    replaceNames(type, (name) => {
      if (own.includes(name)) return undefined;
      if (hidden.has(name)) raise(span, "not-exported", name, basename(file.source.path));
      const found = imports.find(({ local }) => local === name);
      return found && refer({ name, imported: found.imported, from: found.from });
    });
}

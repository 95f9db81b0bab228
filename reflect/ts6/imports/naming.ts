// How the output names a type, a value or a namespace: as it stands, through an import, or not at all.
import { refer } from "../../../base/import-tags.js";
import { basename } from "../../../base/paths.js";
import { isIdentifierName, isReserved } from "../../../typescript/names.js";
import { ts, type TS } from "../compiler.js";
import { ofSymbol } from "../internals.js";
import { isModule, resolved } from "../symbols.js";
import { exportPathOf, isTypeKeyword } from "./exports.js";
import type { Site } from "./site.js";
import { modulesFor, type ImportableModule } from "./specifiers.js";

export interface Mention {
  readonly meaning: TS.SymbolFlags;
  /** Where the target's author refers to it. That name, and that file's imports, are tried early. */
  readonly written?: TS.Identifier | undefined;
  /** Allows a path into a package. */
  readonly deep: boolean;
}

const isUsable = (name: string | undefined): boolean =>
  !!name && isIdentifierName(name) && !isReserved(name) && !isTypeKeyword(name);

/** A default export and a module have no name of their own. */
function ownName(symbol: TS.Symbol, { written }: Mention): string {
  const declaration = symbol.declarations?.[0];
  const declared = declaration && ts.getNameOfDeclaration(declaration);
  const file = declaration && basename(declaration.getSourceFile().fileName).replace(/\..*/, "");
  const candidates = [declared && ts.isIdentifier(declared) ? declared.text : undefined, written?.text, file];
  return candidates.find(isUsable) ?? "imported";
}

function importFrom(
  { checker }: Site,
  symbol: TS.Symbol,
  candidate: ImportableModule,
  mention: Mention,
): string | undefined {
  const [imported, ...rest] = exportPathOf(checker, candidate.module, symbol) ?? [];
  if (imported === undefined) return undefined;
  const name = isUsable(imported) ? imported : ownName(symbol, mention);
  return [refer({ name, imported, from: candidate.specifier }), ...rest].join(".");
}

/** A name that is in scope through an import is tagged too: argsmith may have added that import, and may rename it. */
function asImported(symbol: TS.Symbol, local: string): string {
  const declaration = symbol.declarations?.length === 1 ? symbol.declarations[0]! : undefined;
  const from = declaration && ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (!from || !ts.isStringLiteral(from) || !ts.isSourceFile(from.parent.parent)) return local;
  const named = ts.isImportSpecifier(declaration) && (declaration.propertyName ?? declaration.name).text;
  return refer({
    name: local,
    imported: named || (ts.isNamespaceImport(declaration) ? "*" : "default"),
    from: from.text,
  });
}

function find(site: Site, symbol: TS.Symbol, mention: Mention): string | undefined {
  const { checker, scope, file } = site;
  const { meaning, written } = mention;
  const means = (name: string, at: TS.Node | undefined): boolean => {
    const found = checker.resolveName(name, at, meaning, false);
    // `export as namespace _` gives a module no value `_`, and its types only while some file imports the package.
    return !found?.declarations?.some(ts.isNamespaceExportDeclaration) && resolved(checker, found) === symbol;
  };
  const inScope = [written?.text, ownName(symbol, mention)].find((name) => name && means(name, scope));
  if (inScope) return asImported(checker.resolveName(inScope, scope, meaning, false)!, inScope);
  if (means(symbol.name, undefined)) return `globalThis.${symbol.name}`;

  const declaration = symbol.declarations?.[0];
  if (declaration && declaration.getSourceFile() !== file) {
    for (const candidate of modulesFor(site, declaration, (written ?? declaration).getSourceFile(), mention.deep)) {
      const name = importFrom(site, symbol, candidate, mention);
      if (name !== undefined) return name;
    }
  }
  // `Geometry.Point`, `Colour.Red`
  const parent = resolved(checker, ofSymbol(symbol).parent);
  if (!parent || isModule(parent) || resolved(checker, parent.exports?.get(symbol.escapedName)) !== symbol) return;
  const outer = meaning & ts.SymbolFlags.Variable ? ts.SymbolFlags.Value : ts.SymbolFlags.Namespace;
  const owner = isIdentifierName(symbol.name) && nameOf(site, parent, { meaning: outer, deep: mention.deep });
  return owner ? `${owner}.${symbol.name}` : undefined;
}

const namesBySite = new WeakMap<Site, Map<TS.Symbol, Map<string, string | undefined>>>();

export function nameOf(site: Site, symbol: TS.Symbol, mention: Mention): string | undefined {
  const names = namesBySite.get(site) ?? namesBySite.set(site, new Map()).get(site)!;
  const known = names.get(symbol) ?? new Map<string, string | undefined>();
  names.set(symbol, known);
  const key = `${mention.meaning} ${mention.deep} ${mention.written?.text}`;
  if (!known.has(key)) known.set(key, find(site, symbol, mention));
  return known.get(key);
}

// How the output names a type, a value or a namespace: as it stands, through an import, or not at all.
import { refer } from "../../../base/import-tags.js";
import { getOrAdd } from "../../../base/maps.js";
import { basename } from "../../../base/paths.js";
import { isIdentifierName, isReserved } from "../../../typescript/names.js";
import { ts, type TS } from "../compiler.js";
import { ofNode, ofSymbol } from "../internals.js";
import type { Compilation } from "../program/program.js";
import { isModule, resolved } from "../symbols.js";
import { bestExportPath, isTypeKeyword, lastNameOf, type ExportPath } from "./exports.js";
import type { Site } from "./site.js";
import { modulesFor } from "./specifiers.js";

export interface NameUse {
  readonly meaning: TS.SymbolFlags;
  /** Where the target's author refers to it. That name, and that file's imports, are tried early. */
  readonly written?: TS.Identifier | undefined;
  /** Allows a path into a package. */
  readonly deep: boolean;
}

const isUsable = (name: string | undefined): boolean =>
  !!name && isIdentifierName(name) && !isReserved(name) && !isTypeKeyword(name);

/** The declared name. A default export and a module have none, and take the one that is `written`, or their file's. */
export function ownName(declaration: TS.Node | undefined, written?: TS.Identifier): string {
  const declared = declaration && ts.getNameOfDeclaration(declaration as TS.Declaration);
  const file = declaration && basename(declaration.getSourceFile().fileName).replace(/\..*/, "");
  const candidates = [declared && ts.isIdentifier(declared) ? declared.text : undefined, written?.text, file];
  return candidates.find(isUsable) ?? "imported";
}

/** A name that is in scope through an import is tagged too: argsmith may have added that import, and may rename it. */
function asImported(symbol: TS.Symbol, local: string): string {
  const declaration = symbol.declarations?.length === 1 ? symbol.declarations[0]! : undefined;
  const from = declaration && ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (!from || !ts.isStringLiteral(from) || !ts.isSourceFile(from.parent.parent)) return local;
  const named = ts.isImportSpecifier(declaration) && (declaration.propertyName ?? declaration.name).text;
  const imported = named || (ts.isNamespaceImport(declaration) ? "*" : "default");
  return refer({ name: local, imported, from: from.text });
}

/** The file's own import of a namespace, so that `import Stripe from "stripe"` isn't joined by a second `Stripe`. */
function existingImport({ checker, file, scope }: Site, head: TS.Node): string | undefined {
  const importsHead = (local: TS.Symbol): boolean =>
    (local.flags & ts.SymbolFlags.Alias) !== 0 &&
    resolved(checker, local)?.declarations?.[0] === head &&
    checker.resolveName(local.name, scope, ts.SymbolFlags.Namespace, false) === local;
  const local = [...(ofNode(file).locals?.values() ?? [])].find(importsHead);
  return local && asImported(local, local.name);
}

/** To an ES module, Node gives a CommonJS module as the default export. `import *` gives an object with one more member. */
function isDefaultInNode({ compilation, file }: Site, module: TS.Symbol): boolean {
  const isCommonJs = module.declarations?.find(ts.isSourceFile)?.impliedNodeFormat === ts.ModuleKind.CommonJS;
  const { module: kind = 0 } = compilation.program.getCompilerOptions();
  const isNode = kind >= ts.ModuleKind.Node16 && kind <= ts.ModuleKind.NodeNext;
  const isImportedWhole = ofSymbol(module).links?.originatingImport !== undefined;
  return isCommonJs && !isImportedWhole && file.impliedNodeFormat === ts.ModuleKind.ESNext && isNode;
}

/** Through an import that the output may have to add. `accepts` says which ways of exporting will do. */
function importedName(
  site: Site,
  symbol: TS.Symbol,
  { meaning, written, deep }: NameUse,
  accepts: (path: ExportPath) => boolean,
): string | undefined {
  const declaration = symbol.declarations?.[0];
  if (!declaration || declaration.getSourceFile() === site.file) return undefined;
  // No module can pass on what the declaring one keeps to itself, and looking for one may load a whole package.
  const home = ofNode(declaration.getSourceFile()).symbol;
  const isTopLevel = !ts.findAncestor(declaration.parent, ts.isModuleBlock);
  if (home && isTopLevel && !bestExportPath(site.checker, site.checker.getMergedSymbol(home), symbol)) return undefined;

  const namedIn = (written ?? declaration).getSourceFile();
  const whole = meaning === ts.SymbolFlags.Value && isDefaultInNode(site, symbol) ? "default" : "*";
  for (const { specifier, module, checker } of modulesFor(site, declaration, namedIn, deep)) {
    const path = bestExportPath(checker, module, symbol, accepts);
    if (!path) continue;
    const { head, members } = path;
    const imported = path.imported === "*" ? whole : path.imported;
    const name = isUsable(imported) ? imported : ownName(head, members.length === 0 ? written : undefined);
    const existing = members.length > 0 ? existingImport(site, head) : undefined;
    return [existing ?? refer({ name, imported, from: specifier }), ...members].join(".");
  }
  return undefined;
}

/** `Geometry.Point` or `Colour.Red`, where the namespace or the enum has a name. */
function nameInParent(site: Site, symbol: TS.Symbol, { meaning, deep }: NameUse): string | undefined {
  const { checker } = site;
  const parent = resolved(checker, ofSymbol(symbol).parent);
  if (!parent || isModule(parent) || resolved(checker, parent.exports?.get(symbol.escapedName)) !== symbol) return;
  const outer = meaning & ts.SymbolFlags.Variable ? ts.SymbolFlags.Value : ts.SymbolFlags.Namespace;
  const owner = isIdentifierName(symbol.name) && nameOf(site, parent, { meaning: outer, deep });
  return owner ? `${owner}.${symbol.name}` : undefined;
}

function findName(site: Site, symbol: TS.Symbol, mention: NameUse): string | undefined {
  const { checker, scope } = site;
  const { meaning, written } = mention;
  const means = (name: string, at: TS.Node | undefined): boolean => {
    const found = checker.resolveName(name, at, meaning, false);
    // `export as namespace _` gives a module no value `_`, and its types only while some file imports the package.
    return !found?.declarations?.some(ts.isNamespaceExportDeclaration) && resolved(checker, found) === symbol;
  };
  const own = ownName(symbol.declarations?.[0], written);
  const inScope = [written?.text, own].find((name) => name && means(name, scope));
  if (inScope) return asImported(checker.resolveName(inScope, scope, meaning, false)!, inScope);
  if (isIdentifierName(symbol.name) && means(symbol.name, undefined)) return `globalThis.${symbol.name}`;

  const isType = meaning === ts.SymbolFlags.Type;
  // An alias under another name is better than writing an interface out, but `type Port = number` is plainer written out.
  const takesAnyAlias = isType && !(symbol.flags & ts.SymbolFlags.TypeAlias);
  return (
    importedName(site, symbol, mention, (path) => !path.isAlias || (isType && lastNameOf(path) === own)) ??
    nameInParent(site, symbol, mention) ??
    (takesAnyAlias ? importedName(site, symbol, mention, () => true) : undefined)
  );
}

/** By the place that names are looked up from, and then by symbol. */
const namesByCompilation = new WeakMap<Compilation, Map<TS.Node, Map<TS.Symbol, Map<string, string | undefined>>>>();

export function nameOf(site: Site, symbol: TS.Symbol, mention: NameUse): string | undefined {
  const byScope = getOrAdd(namesByCompilation, site.compilation, () => new Map());
  const bySymbol = getOrAdd(byScope, site.scope, () => new Map());
  const known = getOrAdd(bySymbol, symbol, () => new Map());
  const key = `${mention.meaning} ${mention.deep} ${mention.written?.text}`;
  return getOrAdd(known, key, () => findName(site, symbol, mention));
}

// The modules that the output could import a declaration from, each with a specifier in the project's own style.
import { getOrAdd } from "../../../base/maps.js";
import {
  dirname,
  isRelativeSpecifier,
  isTypeScriptFile,
  moveSpecifier,
  relative,
  resolve,
  specifierOf,
} from "../../../base/paths.js";
import { endingFor, endingIn, specifiersFor, type ImportEnding } from "../../../typescript/import-endings.js";
import { ts, type TS } from "../compiler.js";
import { ofNode, type Checker } from "../internals.js";
import type { Compilation } from "../program/program.js";
import { listedEntries, looksPrivate, packageHolding, patternEntries, type Package } from "./packages.js";
import type { Site } from "./site.js";

export interface ImportableModule {
  readonly specifier: string;
  readonly module: TS.Symbol;
  /** The one that `module` belongs to. */
  readonly checker: Checker;
}

const sidePrograms = new WeakMap<Compilation, Map<string, TS.Program>>();

/**
 * The modules that `specifiers` lead to. One that the program lacks is loaded on the side: if it were skipped, the name
 * that this output gets would depend on what other specs happen to import.
 */
function* modulesAt({ compilation, file }: Site, specifiers: readonly string[]): Generator<ImportableModule> {
  const paths = specifiers.map((specifier) => compilation.resolve(specifier, file) ?? "");
  const missing = paths.filter((path) => isTypeScriptFile(path) && !compilation.program.getSourceFile(path));
  const known = getOrAdd(sidePrograms, compilation, () => new Map());
  const side = (): TS.Program => getOrAdd(known, missing.join("\n"), () => compilation.sideProgram(missing));
  for (const [index, path] of paths.entries()) {
    const program = missing.includes(path) ? side() : compilation.program;
    const source = path === "" ? undefined : program.getSourceFile(path);
    // Making the checker binds the files, which gives each module its symbol.
    const checker = program.getTypeChecker() as Checker;
    const module = source && ofNode(source).symbol;
    if (module) yield { specifier: specifiers[index]!, module: checker.getMergedSymbol(module), checker };
  }
}

function importsOf({ checker }: Site, file: TS.SourceFile): ImportableModule[] {
  return (ofNode(file).imports ?? []).flatMap((literal) => {
    const module = literal.pos < 0 ? undefined : checker.getSymbolAtLocation(literal);
    return module ? { specifier: literal.text, module, checker } : [];
  });
}

const isInstalled = (path: string): boolean => path.includes("/node_modules/");

/** As the output's own imports end, else as those of the file that names the type, else as the tsconfig suggests. */
function endingOf(site: Site, namedIn: TS.SourceFile): ImportEnding {
  const inFile = (file: TS.SourceFile): ImportEnding | undefined =>
    isInstalled(file.fileName) ? undefined : endingIn((ofNode(file).imports ?? []).map(({ text }) => text));
  return inFile(site.file) ?? inFile(namedIn) ?? endingFor(site.compilation.program.getCompilerOptions());
}

const fileOf = (module: TS.Symbol): string | undefined => module.declarations?.find(ts.isSourceFile)?.fileName;

/** Through one of the `paths` aliases that the file already uses: `@/lib/a.js` suggests `@/lib/b.js`. */
function aliasedPaths(site: Site, own: readonly ImportableModule[], target: string): string[] {
  const patterns = Object.keys(site.compilation.program.getCompilerOptions().paths ?? {});
  const prefixes = [...patterns.filter((it) => it.endsWith("*")).map((it) => it.slice(0, -1)), "#"].filter(Boolean);
  return own.flatMap(({ specifier, module }) => {
    const [known, prefix] = [fileOf(module), prefixes.find((it) => specifier.startsWith(it))];
    if (!known || !prefix) return [];
    const way = relative("/", resolve("/", dirname(specifier), relative(dirname(known), target)));
    return way.startsWith(prefix) ? specifiersFor(way, endingIn([`./${specifier}`]) ?? "js") : [];
  });
}

/** Beside an entry that the file already imports: `effect/HashMap` suggests `effect/Option`. */
function siblingEntries(owner: Package, own: readonly ImportableModule[], target: string): string[] {
  return own.flatMap(({ specifier, module }) => {
    if (!specifier.startsWith(`${owner.name}/`) || dirname(fileOf(module) ?? "") !== dirname(target)) return [];
    const path = specifier.replace(/[^/]*$/, relative(dirname(target), target));
    return specifiersFor(path, endingIn([`./${specifier}`]) ?? "js")[0];
  });
}

/** `declare module "node:fs" { … }`, where `declaration` stands in such a block. */
function moduleBlockOf({ checker }: Site, declaration: TS.Node): ImportableModule | undefined {
  const block = ts.findAncestor(declaration, (it) => ts.isModuleDeclaration(it) && ts.isStringLiteral(it.name));
  const module = block && checker.getSymbolAtLocation((block as TS.ModuleDeclaration).name);
  return module && { specifier: module.name.slice(1, -1), module, checker };
}

/**
 * The modules that might export what `declaration` declares, best first. `namedIn` is the file whose text names it.
 * A path into a package's insides is offered only with `deep`.
 */
export function* modulesFor(
  site: Site,
  declaration: TS.Node,
  namedIn: TS.SourceFile,
  deep: boolean,
): Generator<ImportableModule> {
  const { checker, compilation, file } = site;
  const own = importsOf(site, file);
  yield* own;

  const theirs = namedIn === file ? [] : importsOf(site, namedIn);
  const isAmbient = ({ module }: ImportableModule): boolean => fileOf(module) === undefined;
  const block = moduleBlockOf(site, declaration);
  if (block && isAmbient(block)) {
    const prefixed = checker.resolveName(`"node:${block.specifier}"`, undefined, ts.SymbolFlags.ValueModule, false);
    if (prefixed) yield { specifier: `node:${block.specifier}`, module: prefixed, checker };
    yield block;
  }
  yield* theirs.filter(isAmbient);

  const target = (block && fileOf(block.module)) ?? declaration.getSourceFile().fileName;
  const [owner, ending] = [packageHolding(compilation, target), endingOf(site, namedIn)];
  const written = theirs.map(({ specifier }) => specifier);
  const packagesOfTheirs = written.filter((specifier) => !isRelativeSpecifier(specifier));
  if (owner && (isInstalled(target) || owner !== packageHolding(compilation, file.fileName))) {
    yield* modulesAt(site, siblingEntries(owner, own, target));
    yield* modulesAt(site, [owner.name]);
    yield* modulesAt(site, listedEntries(owner));
    yield* modulesAt(site, packagesOfTheirs);
    for (const entry of patternEntries(owner, target))
      if (deep || !looksPrivate(owner, entry)) yield* modulesAt(site, [entry]);
    // A package of the workspace that is imported by name must not be reached by a relative path as well.
    const isByName = own.some(({ specifier }) => `${specifier}/`.startsWith(`${owner.name}/`));
    if (isInstalled(target) || isByName || compilation.resolve(owner.name, file) !== undefined) {
      if (deep) yield* modulesAt(site, specifiersFor(`${owner.name}/${relative(owner.folder, target)}`, ending));
      return;
    }
  } else yield* modulesAt(site, packagesOfTheirs);
  if (isInstalled(target)) return;

  yield* modulesAt(site, aliasedPaths(site, own, target));
  yield* modulesAt(site, specifiersFor(specifierOf(target, file.fileName), ending));
  const moved = written.map((it) => moveSpecifier(it, namedIn.fileName, file.fileName));
  if (!isInstalled(namedIn.fileName)) yield* modulesAt(site, moved);
}

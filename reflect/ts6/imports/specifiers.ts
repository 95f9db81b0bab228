// The ways in which the output could import a module, in the project's own style.
import {
  ancestorsOf,
  dirname,
  isDeclarationFile,
  isRelativeSpecifier,
  moveSpecifier,
  relative,
  resolve,
  specifierOf,
} from "../../../base/paths.js";
import { ts, type TS } from "../compiler.js";
import { ofNode } from "../internals.js";
import { textIn } from "../program/files.js";
import type { Site } from "./site.js";

export interface ImportableModule {
  readonly specifier: string;
  readonly module: TS.Symbol;
}

interface Package {
  readonly folder: string;
  readonly name: string;
  readonly subpaths: readonly string[];
}

const EXTENSION = /(?:\.d)?\.([cm]?)[jt]s(x?)$/;

function packageOf({ compilation: { files } }: Site, file: string): Package | undefined {
  for (const folder of ancestorsOf(dirname(file))) {
    const path = resolve(folder, "package.json");
    const text = files.isFile(path) ? textIn(files.read(path)) : undefined;
    const { name, exports } = (text ? ts.parseConfigFileTextToJson(path, text).config : undefined) ?? {};
    if (typeof name !== "string") continue;
    // The folder's name counts, since a package may be installed under another name than its own.
    const installed = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(folder)?.[1];
    if (installed === undefined && folder.includes("/node_modules/")) continue;
    const plain = (installed ?? name).replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) =>
      scope ? `@${scope}/` : "",
    );
    const keys = typeof exports === "object" && exports ? Object.keys(exports) : [];
    return { folder, name: plain, subpaths: keys.filter((key) => /^\.\/[^*]+$/.test(key)).map((key) => key.slice(1)) };
  }
  return undefined;
}

function moduleAt({ compilation, checker, file }: Site, specifier: string): ImportableModule[] {
  const path = compilation.resolve(specifier, file);
  const target = path === undefined ? undefined : compilation.program.getSourceFile(path);
  const module = target && ofNode(target).symbol;
  return module ? [{ specifier, module: checker.getMergedSymbol(module) }] : [];
}

function importsOf({ checker }: Site, file: TS.SourceFile): ImportableModule[] {
  return (ofNode(file).imports ?? []).flatMap((literal) => {
    const module = literal.pos < 0 ? undefined : checker.getSymbolAtLocation(literal);
    return module ? { specifier: literal.text, module } : [];
  });
}

/** How relative imports end here: as the file's own do, else as its neighbours' do, else as the options need. */
function endingOf(site: Site, mention: TS.SourceFile): "js" | "ts" | "none" {
  const samples = [site.file, ...(mention.fileName.includes("/node_modules/") ? [] : [mention])];
  const texts = samples.flatMap((file) => ofNode(file).imports ?? []).map(({ text }) => text);
  const sample = texts.find((text) => isRelativeSpecifier(text) && !/\.(?:[cm][jt]s|json|css)$/.test(text));
  if (sample !== undefined) return /\.tsx?$/.test(sample) ? "ts" : /\.jsx?$/.test(sample) ? "js" : "none";
  const { module, configFile } = site.compilation.program.getCompilerOptions();
  const isNode = module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isNode || !configFile ? "js" : "none";
}

/** A path with its file's own extension, as an import writes it. The best guess comes first. */
function specifiersFor(path: string, ending: "js" | "ts" | "none"): string[] {
  const script = path.replace(EXTENSION, ".$1js");
  if (ending === "ts" && !isDeclarationFile(path)) return [path, script];
  if (ending !== "none" || !script.endsWith(".js")) return [script];
  const bare = script.slice(0, -".js".length);
  return [bare.replace(/(?<!^\.\.?)\/index$/, ""), bare, script];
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
    return way.startsWith(prefix) ? specifiersFor(way, EXTENSION.test(specifier) ? "js" : "none") : [];
  });
}

/**
 * Modules that might export what `declaration` declares, best first. `mention` is the file whose text names it. A path
 * into a package, past its entry points, is offered only where `deep` is set.
 */
export function* modulesFor(
  site: Site,
  declaration: TS.Node,
  mention: TS.SourceFile,
  deep: boolean,
): Generator<ImportableModule> {
  const { checker, file } = site;
  const home = declaration.getSourceFile();
  const own = importsOf(site, file);
  yield* own;

  const theirs = mention === file ? [] : importsOf(site, mention);
  const isAmbient = ({ module }: ImportableModule): boolean => fileOf(module) === undefined;
  const block = ts.findAncestor(declaration, (it) => ts.isModuleDeclaration(it) && ts.isStringLiteral(it.name));
  const ambient = block && checker.getSymbolAtLocation((block as TS.ModuleDeclaration).name);
  const declared = ambient && { specifier: ambient.name.slice(1, -1), module: ambient };
  if (declared && isAmbient(declared)) {
    const prefixed = checker.getAmbientModules().find(({ name }) => name === `"node:${declared.specifier}"`);
    if (prefixed) yield { specifier: `node:${declared.specifier}`, module: prefixed };
    yield declared;
  }
  yield* theirs.filter(isAmbient);

  const target = (ambient && fileOf(ambient)) ?? home.fileName;
  const owner = packageOf(site, target);
  const isInstalled = target.includes("/node_modules/");
  const isForeign = owner !== undefined && (isInstalled || owner.folder !== packageOf(site, file.fileName)?.folder);
  const entries = isForeign ? ["", ...owner.subpaths].map((subpath) => owner.name + subpath) : [];
  for (const entry of entries) yield* moduleAt(site, entry);
  for (const { specifier } of theirs) if (!isRelativeSpecifier(specifier)) yield* moduleAt(site, specifier);

  const ending = endingOf(site, mention);
  const byName = (specifier: string): boolean => specifier === owner?.name || specifier.startsWith(`${owner?.name}/`);
  const isLinked =
    isForeign && (own.some((candidate) => byName(candidate.specifier)) || moduleAt(site, owner.name).length > 0);
  if (isInstalled || isLinked) {
    const inside = deep && owner ? specifiersFor(`${owner.name}/${relative(owner.folder, target)}`, ending) : [];
    for (const specifier of inside) yield* moduleAt(site, specifier);
    return;
  }
  for (const specifier of aliasedPaths(site, own, target)) yield* moduleAt(site, specifier);
  for (const specifier of specifiersFor(specifierOf(target, file.fileName), ending)) yield* moduleAt(site, specifier);
  for (const { specifier } of mention.fileName.includes("/node_modules/") ? [] : theirs) {
    yield* moduleAt(site, moveSpecifier(specifier, mention.fileName, file.fileName));
  }
}

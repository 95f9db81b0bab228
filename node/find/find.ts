import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { nearest } from "../../base/nearest.js";
import { basename, dirname, entryOf, isSpecFile, relative, resolve, specOf } from "../../base/paths.js";
import { type Config, configOf } from "../../engine/config.js";
import { aboutFile, diagnosticOf } from "../../engine/errors.js";
import { packageOf } from "../../engine/packages.js";
import { isGlob, matcherOf, splitPattern } from "./patterns.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";
import { walk, type WalkedFile } from "./walk.js";

/** What one path of the command line stands for. */
export interface Selection {
  /** As it was typed. */
  readonly argument: string;
  /** Spec files, and files that may hold regions. */
  readonly specs: readonly string[];
  /** Files with argsmith's header. */
  readonly generated: readonly string[];
}

export interface Found {
  readonly selections: readonly Selection[];
  /** Those of all selections: sorted, and each once. */
  readonly specs: readonly string[];
  /** Files with a header that are selected, or whose spec is. */
  readonly generated: readonly string[];
  readonly temporary: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

interface Filter {
  readonly excludes: (path: string) => boolean;
  readonly includes: (path: string) => boolean;
}

const filterOf = (tracked: TrackedFiles, { folder, include, exclude }: Config): Filter => ({
  excludes: exclude ? matcherOf(tracked, folder, exclude) : () => false,
  includes: include ? matcherOf(tracked, folder, include) : () => true,
});

export interface Finder {
  /** The spec files and TypeScript files that a path or a pattern stands for. */
  filesOf(argument: string): WalkedFile[];
  /** Whether a file that `filesOf` gave is wanted: not ignored by git, and not left out by a config. */
  admits(file: WalkedFile): boolean;
  readonly temporary: string[];
  /** The errors of the configs that it has met. */
  readonly diagnostics: Diagnostic[];
  /** The folders that such a config covers. Nothing tells which of their files it would exclude. */
  readonly broken: ReadonlySet<string>;
}

export function createFinder(tracked: TrackedFiles, cwd: string): Finder {
  const [temporary, diagnostics]: [string[], Diagnostic[]] = [[], []];
  const filters = new Map<string, Filter>();
  const [named, broken] = [new Set<string>(), new Set<string>()];
  const filterIn = (folder: string): Filter => {
    try {
      if (!filters.has(folder)) filters.set(folder, filterOf(tracked, configOf(tracked, folder)));
    } catch (error) {
      diagnostics.push(diagnosticOf(error, folder));
      broken.add(folder);
      filters.set(folder, filterOf(tracked, { folder }));
    }
    return filters.get(folder)!;
  };
  const below = (root: string): WalkedFile[] => {
    const found = walk(tracked, root, filterIn(root).excludes);
    temporary.push(...found.temporary);
    return found.files.filter(({ path }) => !filterIn(root).excludes(path));
  };
  return {
    temporary,
    diagnostics,
    broken,
    filesOf(argument) {
      const typed = resolve(cwd, argument);
      if (tracked.kind(typed) === "folder") return below(tracked.realPath(typed));
      if (tracked.kind(typed) === "file") {
        const path = entryOf(tracked.realPath(dirname(typed)), basename(typed));
        named.add(path);
        return [{ path, link: tracked.realPath(path) !== path, isIgnored: () => false }];
      }
      const { root, glob } = splitPattern(tracked, typed);
      if (!isGlob(glob)) return [];
      const real = tracked.realPath(root);
      const matches = matcherOf(tracked, real, [`./${glob}`]);
      return below(real).filter(({ path }) => matches(path));
    },
    admits({ path, isIgnored }) {
      if (named.has(path)) return true;
      if (isIgnored()) return false;
      const filter = filterIn(dirname(path));
      // An `include` that lists only spec files covers their outputs too.
      const places = [path, tracked.summary(path)?.writer ?? path];
      return places.some(filter.includes) && !places.some(filter.excludes);
    },
  };
}

export function noSpecFound(tracked: TrackedFiles, cwd: string, argument: string): Diagnostic {
  const path = resolve(cwd, argument);
  const exists = tracked.kind(path) !== "missing";
  const commands = dirname(path) === cwd ? ["init", "templates", "adopt"] : [];
  const near = exists
    ? undefined
    : nearest(basename(path), [...tracked.entries(dirname(path)).keys(), ...commands].sort());
  return aboutFile(
    path,
    problem("no-spec-found", argument, exists, near && relative(cwd, entryOf(dirname(path), near))),
  );
}

/** A run that finds nothing because of a mistyped folder would pass every check. */
function mistypedRoot(tracked: TrackedFiles, cwd: string): Diagnostic[] {
  if (tracked.kind(cwd) !== "folder") return [noSpecFound(tracked, dirname(cwd), basename(cwd))];
  const { folder, include = [] } = configOf(tracked, cwd);
  const isMissing = (pattern: string): boolean => {
    const [next] = splitPattern(tracked, resolve(folder, pattern)).glob.split("/");
    return !!next && !isGlob(next);
  };
  return include[0] !== undefined && include.filter((it) => !it.startsWith("!")).every(isMissing)
    ? [noSpecFound(tracked, folder, include[0])]
    : [];
}

/** With no path, all that is below `cwd`. */
export function find(tracked: TrackedFiles, cwd: string, paths: readonly string[]): Found {
  const finder = createFinder(tracked, cwd);
  const writerOf = (path: string): string | undefined => tracked.summary(path)?.writer;

  const select = (argument: string): Selection => {
    const [specs, generated]: [string[], string[]] = [[], []];
    const files = finder.filesOf(argument);
    const isNamed = tracked.kind(resolve(cwd, argument)) === "file";
    for (const file of files) {
      const { isSpec, writer } = tracked.summary(file.path) ?? {};
      if (writer && finder.admits({ ...file, isIgnored: () => false })) generated.push(file.path);
      // A link to a file with regions stands for that file. A link to a spec file has an output beside it.
      const isAlias = file.link && !isSpecFile(file.path);
      if (isSpec && finder.admits(file)) specs.push(isAlias ? tracked.realPath(file.path) : file.path);
      if (writer && isNamed && tracked.summary(writer)?.isSpec) specs.push(writer);
    }
    const owner = files.length === 0 ? specOf(resolve(cwd, argument)) : undefined;
    return owner && tracked.kind(owner) === "file" ? { ...select(owner), argument } : { argument, specs, generated };
  };

  const selections = (paths.length > 0 ? paths : ["."]).map(select);
  const specs = new Set(selections.flatMap(({ specs }) => specs));
  const generated = new Set(selections.flatMap(({ generated }) => generated));

  // An output may stand outside the selected paths. Looking for it must not report the configs of other folders.
  const diagnostics = [...finder.diagnostics];
  if (paths.length + specs.size + diagnostics.length === 0) diagnostics.push(...mistypedRoot(tracked, cwd));
  const home = packageOf(tracked, cwd);
  const mayWriteAfar = [...specs].some((spec) => tracked.summary(spec)?.mayNameOutputs);
  if (paths.length > 0 || (mayWriteAfar && home !== cwd)) {
    for (const { path } of finder.filesOf(mayWriteAfar ? home : cwd)) {
      const writer = writerOf(path);
      if (writer && specs.has(writer)) generated.add(path);
    }
  }
  return {
    selections,
    specs: [...specs].sort(),
    generated: [...generated].filter((path) => !finder.broken.has(dirname(path))).sort(),
    temporary: finder.temporary,
    diagnostics,
  };
}

/** The specs of the package around `folder`, selected or not. */
export function findSpecsOfPackage(tracked: TrackedFiles, folder: string): string[] {
  const finder = createFinder(tracked, folder);
  return finder
    .filesOf(packageOf(tracked, folder))
    .filter((file) => tracked.summary(file.path)?.isSpec && finder.admits(file))
    .map(({ path }) => path)
    .sort();
}

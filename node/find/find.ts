// From the paths of a command line to the specs and the generated files that they stand for.
import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { nearest } from "../../base/nearest.js";
import { basename, dirname, entryOf, isInside, isSpecFile, relative, resolve, specOf } from "../../base/paths.js";
import { configOf } from "../../engine/config.js";
import { aboutFile } from "../../engine/errors.js";
import { packageOf } from "../../engine/packages.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";
import { Finder } from "./finder.js";
import { isGlob, matcherOf, splitPattern } from "./patterns.js";
import type { GeneratedFile } from "./walk.js";

/** What one path of the command line stands for. */
export interface PathMatches {
  /** As it was typed. */
  readonly argument: string;
  /** Spec files, and files that may hold regions. */
  readonly specs: readonly string[];
  /** Files with argsmith's header. */
  readonly generated: readonly string[];
}

export interface Found {
  /** One for each path. None if no path was given. */
  readonly selections: readonly PathMatches[];
  /** Sorted, and each once. */
  readonly specs: readonly string[];
  /** Files with argsmith's header that are selected, or whose spec is. */
  readonly generated: readonly string[];
  /** Like `generated`, but in the folders that git ignores. It is a function, since searching those may be slow. */
  generatedInIgnoredFolders(): string[];
  /** Whether the file's spec is selected, or would be if it still existed. */
  covers(file: GeneratedFile): boolean;
  readonly temporary: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

function select(files: TrackedFiles, finder: Finder, cwd: string, argument: string): PathMatches {
  const typed = resolve(cwd, argument);
  const found = finder.filesOf(argument);
  // An output stands for its spec, whether or not it has been written yet.
  const owner = found.length === 0 ? specOf(typed) : undefined;
  if (owner && files.kind(owner) === "file") return { ...select(files, finder, cwd, owner), argument };
  const writerOfTyped = files.summary(typed)?.writer;
  const specs = writerOfTyped && files.summary(writerOfTyped)?.isSpec ? [writerOfTyped] : [];
  const generated: string[] = [];
  for (const file of found) {
    const { isSpec, writer } = files.summary(file.path) ?? {};
    if (writer && finder.admitsOutput(file.path)) generated.push(file.path);
    // A link to a file with regions stands for that file. A link to a spec file has an output beside it.
    const isAlias = file.link && !isSpecFile(file.path);
    if (isSpec && finder.admits(file)) specs.push(isAlias ? files.realPath(file.path) : file.path);
  }
  return { argument, specs, generated };
}

/** No `paths` means all that is below `cwd`. */
export function find(files: TrackedFiles, cwd: string, paths: readonly string[]): Found {
  const finder = new Finder(files, cwd);
  const isWhole = paths.length === 0;
  const selections = (isWhole ? ["."] : paths).map((argument) => select(files, finder, cwd, argument));
  const specs = new Set(selections.flatMap(({ specs }) => specs));
  const generated = new Set(selections.flatMap(({ generated }) => generated));
  const diagnostics = [...finder.diagnostics];
  if (isWhole && specs.size + diagnostics.length === 0) diagnostics.push(...mistypedRoot(files, cwd));

  const selected = selections.map(({ argument }) => files.realPath(resolve(cwd, argument)));
  const isSelected = matcherOf(files, cwd, selected);
  const covers = ({ path, writer }: GeneratedFile): boolean => {
    if (specs.has(writer)) return true;
    // No spec in an ignored folder is ever found, so `dist/a.args` can't be said to be gone.
    const isIgnored = [...finder.ignoredFolders].some((folder) => isInside(folder, writer));
    return isSelected(writer) && !isIgnored && finder.admitsOutput(path);
  };

  // An output may stand outside the selected paths. What is wrong in those other folders isn't reported.
  const home = packageOf(files, cwd);
  const mayWriteAnywhere = [...specs].some((spec) => files.summary(spec)?.mayNameOutputs);
  if (!isWhole || (mayWriteAnywhere && home !== cwd)) {
    for (const { path } of finder.filesOf(mayWriteAnywhere ? home : cwd)) {
      const writer = files.summary(path)?.writer;
      if (writer && covers({ path, writer })) generated.add(path);
    }
  }
  return {
    selections: isWhole ? [] : selections,
    specs: [...specs].sort(),
    generated: [...generated].sort(),
    generatedInIgnoredFolders: () =>
      finder
        .outputsInIgnoredFolders()
        .filter(covers)
        .map(({ path }) => path)
        .sort(),
    covers,
    temporary: finder.temporary,
    diagnostics,
    warnings: finder.warnings,
  };
}

/** The specs of the package around `folder`, selected or not. */
export function findSpecsOfPackage(files: TrackedFiles, folder: string): string[] {
  const finder = new Finder(files, folder);
  return finder
    .filesOf(packageOf(files, folder))
    .filter((file) => files.summary(file.path)?.isSpec && finder.admits(file))
    .map(({ path }) => path)
    .sort();
}

export function noSpecFound(files: TrackedFiles, cwd: string, argument: string): Diagnostic {
  const path = resolve(cwd, argument);
  const exists = files.kind(path) !== "missing";
  const commands = dirname(path) === cwd ? ["init", "templates", "adopt"] : [];
  const near = exists
    ? undefined
    : nearest(basename(path), [...files.entries(dirname(path)).keys(), ...commands].sort());
  const suggestion = near && relative(cwd, entryOf(dirname(path), near));
  return aboutFile(path, problem("no-spec-found", argument, exists, suggestion));
}

/** A run that finds nothing because of a mistyped folder would pass every check. */
function mistypedRoot(files: TrackedFiles, cwd: string): Diagnostic[] {
  if (files.kind(cwd) !== "folder") return [noSpecFound(files, dirname(cwd), basename(cwd))];
  const { folder, include = [] } = configOf(files, cwd);
  const isMissing = (pattern: string): boolean => {
    const [next] = splitPattern(files, resolve(folder, pattern)).glob.split("/");
    return !!next && !isGlob(next);
  };
  const areAllMissing = include.filter((pattern) => !pattern.startsWith("!")).every(isMissing);
  return include[0] !== undefined && areAllMissing ? [noSpecFound(files, folder, include[0])] : [];
}

// An orphan is a file whose header names a spec that is gone, or that no longer writes it.
import type { Diagnostic } from "../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../base/maps.js";
import {
  basename,
  dirname,
  entryOf,
  isInside,
  isSpecFile,
  isTypeScriptFile,
  relative,
  resolve,
  specOf,
} from "../../base/paths.js";
import { packageOf } from "../../engine/packages.js";
import type { SpecResult } from "../../engine/plan.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";
import { whyUnreadable } from "../host/stat.js";
import { findSpecsOfPackage, type Found, noSpecFound } from "./find.js";
import { buildFoldersOf } from "./layout.js";
import { walk, type Walk } from "./walk.js";

/** By spec. */
type Results = ReadonlyMap<string, SpecResult>;

export interface Orphan {
  readonly path: string;
  readonly spec: string;
  /** It looks like what a build has copied from an output, as `dist/a.gen.d.ts` from `src/a.gen.d.ts`. */
  readonly isBuildCopy: boolean;
  /** It is in another package, which has no spec at all. That package may have been copied in without them. */
  readonly isVendored: boolean;
}

const hasFailed = (result: SpecResult | undefined): boolean => result !== undefined && result.diagnostics.length > 0;

/** A folder of outputs may be one that the search never enters. */
function besideOutputs(files: TrackedFiles, results: Results): string[] {
  const writersByFolder = new Map<string, Set<string | undefined>>();
  for (const [spec, { outputs }] of results) {
    for (const folder of outputs.map(dirname).filter((folder) => folder !== dirname(spec))) {
      getOrAdd(writersByFolder, folder, () => new Set()).add(spec);
    }
  }
  return [...writersByFolder].flatMap(([folder, specs]) =>
    [...files.entries(folder).keys()]
      .map((name) => entryOf(folder, name))
      .filter((path) => isTypeScriptFile(path) && specs.has(files.summary(path)?.writer))
      .sort(),
  );
}

/** Each path by which a file can be reached through `links`. Its header is right for only one of them. */
function aliasesOf(files: TrackedFiles, path: string, links: readonly string[]): string[] {
  const real = files.realPath(path);
  const through = links.filter((link) => isInside(files.realPath(link), real));
  return [real, ...through.map((link) => resolve(link, relative(files.realPath(link), real)))];
}

/** A build may turn `a.gen.ts` into `a.gen.d.ts`. */
const stemOf = (path: string): string => basename(path).replace(/(?:\.d)?\.\w+$/, "");

/** Whether the file is named like a real output elsewhere, and stands where builds put their copies. */
function isBuildCopy(files: TrackedFiles, path: string, walked: Walk, outputs: readonly string[]): boolean {
  const hasSpec = (output: string): boolean => files.summary(files.summary(output)?.writer ?? output)?.isSpec === true;
  const isNamesake = (other: string): boolean => other !== path && stemOf(other) === stemOf(path);
  const originals = [
    ...outputs.filter(isNamesake),
    ...walked.files.map((file) => file.path).filter((other) => isNamesake(other) && hasSpec(other)),
  ];
  // If its header leads to a spec, an ignored folder may be one that the spec used to write to.
  const folders = [
    ...buildFoldersOf(files, packageOf(files, dirname(path))),
    ...(hasSpec(path) ? [] : walked.ignoredFolders),
  ];
  return folders.some((folder) => isInside(folder, path) && originals.some((original) => !isInside(folder, original)));
}

/** The orphans among `candidates`, and beside the outputs of the specs that were selected. */
export function findOrphans(
  files: TrackedFiles,
  cwd: string,
  candidates: readonly string[],
  results: Results,
): Orphan[] {
  const written = new Set([...results.values()].flatMap(({ outputs }) => outputs));
  const isOrphan = (path: string): boolean => {
    const spec = written.has(path) ? undefined : files.summary(path)?.writer;
    if (spec === undefined || hasFailed(results.get(spec)) || hasFailed(results.get(specOf(path) ?? spec)))
      return false;
    // Of a spec that is there but wasn't selected, or that may be there but can't be read, nothing is known.
    return results.has(spec) || !(files.summary(spec)?.isSpec || whyUnreadable(spec));
  };
  const suspects = [...candidates, ...besideOutputs(files, results)].filter(isOrphan);
  if (suspects.length === 0) return [];

  const packages = new Map<string, { readonly walked: Walk; readonly isVendored: boolean }>();
  const packageAround = (path: string): { readonly walked: Walk; readonly isVendored: boolean } =>
    getOrAdd(packages, packageOf(files, dirname(path)), (home) => ({
      walked: walk(files, home),
      isVendored: home !== packageOf(files, cwd) && findSpecsOfPackage(files, home).length === 0,
    }));
  const realOutputs = new Set([...written].map(files.realPath));
  const orphans = new Map<string, Orphan>();
  for (const path of suspects) {
    const { walked, isVendored } = packageAround(path);
    if (realOutputs.has(files.realPath(path)) || !aliasesOf(files, path, walked.links).every(isOrphan)) continue;
    orphans.set(entryOf(files.realPath(dirname(path)), basename(path)), {
      path,
      spec: files.summary(path)!.writer!,
      isBuildCopy: isBuildCopy(files, path, walked, [...written]),
      isVendored,
    });
  }
  return [...orphans.values()];
}

/** An error for each path of the command line that led to no spec, no region and no orphan. */
export function emptyPaths(
  files: TrackedFiles,
  cwd: string,
  found: Found,
  results: Results,
  orphans: readonly Orphan[],
): Diagnostic[] {
  const orphaned = new Set(orphans.map(({ path }) => path));
  // A TypeScript file that only mentions a directive, as in a string, has no output.
  const isReal = (spec: string): boolean =>
    isSpecFile(spec) || hasFailed(results.get(spec)) || results.get(spec)!.outputs.length > 0;
  return found.selections
    .filter(({ specs, generated }) => !specs.some(isReal) && !generated.some((path) => orphaned.has(path)))
    .map(({ argument }) => noSpecFound(files, cwd, argument));
}

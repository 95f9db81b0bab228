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
import { headerFor } from "../../spec/header.js";
import { whyUnreadable } from "../host/stat.js";
import { findSpecsOfPackage, type Found, noSpecFound } from "./find.js";
import { buildFoldersOf } from "./layout.js";
import { type GeneratedFile, walk, type Walk } from "./walk.js";

/** By spec. */
type Results = ReadonlyMap<string, SpecResult>;

/** The spec that writes each output, by the output's path. */
type Writers = ReadonlyMap<string, string>;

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

/** Whether the file has the name and the header of a real output elsewhere, and stands where builds put their copies. */
function isBuildCopy(files: TrackedFiles, { path, writer }: GeneratedFile, walked: Walk, written: Writers): boolean {
  const isSpec = (spec: string | undefined): boolean => spec !== undefined && files.summary(spec)?.isSpec === true;
  const stem = stemOf(path);
  const originals = [...written.keys(), ...walked.files.map((file) => file.path)].filter((other) => {
    const spec = stemOf(other) === stem ? (written.get(other) ?? files.summary(other)?.writer) : undefined;
    return isSpec(spec) && headerFor(spec!, other) === headerFor(writer, path);
  });
  // If its header leads to a spec, an ignored folder may be one that the spec used to write to.
  const ignored = isSpec(writer) ? [] : walked.ignoredFolders;
  return originals.some((original) => {
    // A build's folder may have a `package.json` of its own, or lie outside the package of the original.
    const homes = new Set([original, path].map((file) => packageOf(files, dirname(file))));
    const folders = [...ignored, ...[...homes].flatMap((home) => buildFoldersOf(files, home))];
    return folders.some((folder) => isInside(folder, path) && !isInside(folder, original));
  });
}

/** The orphans among `candidates`, and beside the outputs of the specs that were selected. */
export function findOrphans(
  files: TrackedFiles,
  cwd: string,
  candidates: readonly string[],
  results: Results,
): Orphan[] {
  const written: Writers = new Map([...results].flatMap(([spec, { outputs }]) => outputs.map((path) => [path, spec])));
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
  const realOutputs = new Set([...written.keys()].map(files.realPath));
  const orphans = new Map<string, Orphan>();
  for (const path of suspects) {
    const { walked, isVendored } = packageAround(path);
    if (realOutputs.has(files.realPath(path)) || !aliasesOf(files, path, walked.links).every(isOrphan)) continue;
    const spec = files.summary(path)!.writer!;
    orphans.set(entryOf(files.realPath(dirname(path)), basename(path)), {
      path,
      spec,
      isBuildCopy: isBuildCopy(files, { path, writer: spec }, walked, written),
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

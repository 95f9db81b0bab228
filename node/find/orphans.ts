import type { Diagnostic } from "../../base/diagnostics/diagnostics.js";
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
import { type Found, noSpecFound } from "./find.js";
import type { SpecResult } from "../../engine/plan.js";
import { packageOf } from "../../engine/packages.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";
import type { Scope } from "../cache/idle.js";
import { isBarred } from "../host/stat.js";
import { walk } from "./walk.js";

type Results = ReadonlyMap<string, SpecResult>;

const hasFailed = (result: SpecResult | undefined): boolean => result !== undefined && result.diagnostics.length > 0;

export interface Orphan {
  readonly path: string;
  readonly spec: string;
}

/** A folder of outputs may be one that git ignores, and that the walk never enters. */
function besideOutputs(tracked: TrackedFiles, results: Results): string[] {
  const writers = new Map<string, Set<string | undefined>>();
  for (const [spec, { outputs }] of results) {
    for (const folder of outputs.map(dirname)) {
      if (folder !== dirname(spec)) writers.set(folder, (writers.get(folder) ?? new Set<string>()).add(spec));
    }
  }
  return [...writers].flatMap(([folder, specs]) =>
    [...tracked.entries(folder).keys()]
      .map((name) => entryOf(folder, name))
      .filter((path) => isTypeScriptFile(path) && specs.has(tracked.summary(path)?.writer))
      .sort(),
  );
}

/** Gives each path by which a file can be reached in its package. Its header is relative to only one of them. */
function aliasesIn(tracked: TrackedFiles): (path: string) => string[] {
  const links = new Map<string, readonly string[]>();
  return (path) => {
    const [real, home] = [tracked.realPath(path), packageOf(tracked, dirname(path))];
    if (!links.has(home)) links.set(home, walk(tracked, home).links);
    const through = links.get(home)!.filter((link) => isInside(tracked.realPath(link), real));
    return [real, ...through.map((link) => resolve(link, relative(tracked.realPath(link), real)))];
  };
}

/** Files whose header names a spec that is gone, or that no longer writes them. */
export function findOrphans(tracked: TrackedFiles, candidates: readonly string[], results: Results): Orphan[] {
  const written = new Set([...results.values()].flatMap(({ outputs }) => outputs));
  const isOrphan = (path: string): boolean => {
    const spec = written.has(path) ? undefined : tracked.summary(path)?.writer;
    if (spec === undefined || hasFailed(results.get(spec)) || hasFailed(results.get(specOf(path) ?? spec)))
      return false;
    // Of a spec that is there but wasn't selected, nothing is known.
    return results.has(spec) || !(tracked.summary(spec)?.isSpec || isBarred(spec));
  };
  const suspects = [...candidates, ...besideOutputs(tracked, results)].filter(isOrphan);
  if (suspects.length === 0) return [];

  const aliasesOf = aliasesIn(tracked);
  const live = new Set([...written].map(tracked.realPath));
  const orphans = new Map<string, Orphan>();
  for (const path of suspects) {
    if (live.has(tracked.realPath(path)) || !aliasesOf(path).every(isOrphan)) continue;
    orphans.set(entryOf(tracked.realPath(dirname(path)), basename(path)), {
      path,
      spec: tracked.summary(path)!.writer!,
    });
  }
  return [...orphans.values()];
}

/** An error for each path of the command line that led to nothing. */
export function emptyPaths(
  tracked: TrackedFiles,
  { cwd, paths }: Scope,
  found: Found,
  results: Results,
  orphans: readonly Orphan[],
): Diagnostic[] {
  if (paths.length === 0) return [];
  const orphaned = new Set(orphans.map(({ path }) => path));
  const isSpec = (spec: string): boolean =>
    isSpecFile(spec) || hasFailed(results.get(spec)) || results.get(spec)!.outputs.length > 0;
  return found.selections
    .filter(({ specs, generated }) => !specs.some(isSpec) && !generated.some((path) => orphaned.has(path)))
    .map(({ argument }) => noSpecFound(tracked, cwd, argument));
}

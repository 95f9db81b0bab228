import { type Diagnostic } from "../spec/diagnostics.js";
import { specOf } from "../spec/paths.js";
import { type Found, noSpecFound } from "./find.js";
import type { Reader } from "./reader.js";

/** By selected spec: the paths that it writes, or undefined where it has an error. */
export type Writes = ReadonlyMap<string, readonly string[] | undefined>;

export interface Orphan {
  readonly path: string;
  readonly spec: string;
}

/** Files whose header names a spec that is gone, or that no longer writes them. */
export function findOrphans(reader: Reader, candidates: Iterable<string>, writes: Writes): Orphan[] {
  const written = new Set([...writes.values()].flatMap((paths) => paths ?? []));
  const hasFailed = (spec: string | undefined): boolean => spec !== undefined && writes.has(spec) && !writes.get(spec);
  return [...new Set(candidates)].flatMap((path) => {
    const spec = written.has(path) ? undefined : reader.summary(path)?.writer;
    if (spec === undefined || hasFailed(spec) || hasFailed(specOf(path))) return [];
    // Of a spec that is there but wasn't selected, nothing is known.
    return writes.has(spec) || !reader.summary(spec)?.role ? [{ path, spec }] : [];
  });
}

/** An error for each path of the command line that led to nothing. */
export function emptyPaths(
  reader: Reader,
  cwd: string,
  found: Found,
  writes: Writes,
  orphans: readonly Orphan[],
): Diagnostic[] {
  const orphaned = new Set(orphans.map(({ path }) => path));
  const isSpec = (spec: string): boolean => spec.endsWith(".args") || writes.get(spec)?.length !== 0;
  return found.selections
    .filter(({ specs, generated }) => !specs.some(isSpec) && !generated.some((path) => orphaned.has(path)))
    .map(({ argument }) => noSpecFound(reader, cwd, argument));
}

import type { Diagnostic } from "../spec/diagnostics.js";
import { isSpecFile, specOf } from "../spec/paths.js";
import { type Found, noSpecFound } from "./find.js";
import { hasFailed, type SpecResult } from "./outcome.js";
import type { Reader } from "./reader.js";
import type { Session } from "./session.js";

type Results = ReadonlyMap<string, SpecResult>;

export interface Orphan {
  readonly path: string;
  readonly spec: string;
}

/** Files whose header names a spec that is gone, or that no longer writes them. */
export function findOrphans(reader: Reader, candidates: Iterable<string>, results: Results): Orphan[] {
  const written = new Set([...results.values()].flatMap(({ outputs }) => outputs));
  return [...new Set(candidates)].flatMap((path) => {
    const spec = written.has(path) ? undefined : reader.summary(path)?.writer;
    if (spec === undefined || hasFailed(results.get(spec)) || hasFailed(results.get(specOf(path) ?? spec))) return [];
    // Of a spec that is there but wasn't selected, nothing is known.
    return results.has(spec) || !reader.summary(spec)?.role ? [{ path, spec }] : [];
  });
}

/** An error for each path of the command line that led to nothing. */
export function emptyPaths(
  reader: Reader,
  { cwd, paths }: Session,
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
    .map(({ argument }) => noSpecFound(reader, cwd, argument));
}

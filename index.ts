import { checkOnce } from "./node/commands/check.js";
import { generateOnce } from "./node/commands/generate-once.js";
import type { Report } from "./node/report/types.js";
import { Session, withSession } from "./node/commands/session.js";
import { Watch } from "./node/watch/watch.js";

export type { Diagnostic, Output, Report } from "./node/report/types.js";

export interface Options {
  /** The folder that `paths`, and the paths in a report, are relative to. By default, the current one. */
  readonly cwd?: string | undefined;
  /** Files, folders or patterns. By default, every spec and region below `cwd`. */
  readonly paths?: readonly string[] | undefined;
}

/** Brings the outputs up to date, and deletes orphans. Errors are in the report. */
export function generate({ cwd, paths }: Options = {}): Promise<Report> {
  return withSession({ cwd, paths }, generateOnce);
}

/** Finds stale, missing and orphaned outputs. It trusts no cache and writes nothing. */
export function check({ cwd, paths }: Options = {}): Promise<Report> {
  return withSession({ cwd, paths }, checkOnce);
}

export interface WatchOptions extends Options {
  /** Called after the first run, and after each later one that built or changed anything. */
  readonly onReport?: ((report: Report) => void) | undefined;
}

export interface Watcher {
  /** Stops watching, once a run that is under way has finished. */
  close(): Promise<void>;
}

/** Generates, and again whenever something that a spec read changes. */
export function watch({ cwd, paths, onReport }: WatchOptions = {}): Watcher {
  const watcher = new Watch(new Session({ cwd, paths }), (report) => onReport?.(report));
  return { close: () => watcher.close() };
}

// A run that finds nothing to do is idle. It leaves the stamp of each path that it looked at, and for as long as those
// stamps stay the same, the next run gives the same report without opening a file of the project.
import fs from "node:fs";
import { entryOf } from "../../base/paths.js";
import { packageOf } from "../../engine/packages.js";
import { codeFolder } from "../host/installation.js";
import { type Stamps, stampsHold, statOf } from "../host/stat.js";
import type { Report } from "../report/types.js";

/** The folder and the paths that a run was given. */
export interface RunPaths {
  readonly cwd: string;
  readonly paths: readonly string[];
}

export interface IdleRun extends Stamps {
  readonly key: string;
  /** The formatter configs that are code, each with the digest of what it gave. */
  readonly modules: [id: string, digest: string][];
  readonly report: Report;
}

/** Tells one build of argsmith from another. */
export function buildId(): string {
  const path = entryOf(codeFolder, "build-id");
  return statOf(path) ? fs.readFileSync(path, "utf8") : "source";
}

/** The package whose `node_modules` holds the cache of runs in `cwd`. */
export const homeOf = (cwd: string): string => packageOf({ kind: (path) => (statOf(path) ? "file" : "missing") }, cwd);

export const cacheFileOf = (home: string, name: "cache.json" | "idle.json"): string =>
  entryOf(home, `node_modules/.cache/argsmith/${name}`);

/** All that a run depends on besides files. */
export function idleKeyOf({ cwd, paths }: RunPaths): string {
  // These tell where git's global ignore file is.
  const { HOME, XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL } = process.env;
  return JSON.stringify([buildId(), codeFolder, cwd, paths, HOME, XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL]);
}

/** The report of the last idle run, if nothing has changed since. */
export async function loadIdleReport(scope: RunPaths): Promise<Report | undefined> {
  try {
    const text = fs.readFileSync(cacheFileOf(homeOf(scope.cwd), "idle.json"), "utf8");
    const { key, stamps, realPaths, modules, report } = JSON.parse(text) as IdleRun;
    const isUnchanged =
      key === idleKeyOf(scope) &&
      stamps.length > 0 &&
      stampsHold({ stamps, realPaths }) &&
      report.outputs.every(({ status }) => status === "unchanged") &&
      (modules.length === 0 || (await import("../format/evaluate.js")).giveTheSame(modules));
    return isUnchanged ? { version: 1, ok: true, outputs: report.outputs, diagnostics: [] } : undefined;
  } catch {
    return undefined;
  }
}

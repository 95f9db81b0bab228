// Most runs have nothing to do. Such a run leaves a list of all that it looked at, and while the system says the same of
// each path, the next run gives the same report without loading the rest of argsmith.
import fs from "node:fs";
import { entryOf } from "../../base/paths.js";
import { codeFolder } from "../host/installation.js";
import { packageOf } from "../../engine/packages.js";
import type { Report } from "../../engine/report.js";
import type { Session } from "../commands/session.js";
import { realPathOf, type Stamps, stampOf, statOf } from "../host/stat.js";

export interface IdleRun extends Stamps {
  readonly key: string;
  readonly report: Report;
}

export const cacheFolderOf = (home: string): string => entryOf(home, "node_modules/.cache/argsmith");

/** Tells one build of argsmith from another. */
export function buildId(): string {
  const path = entryOf(codeFolder, "build-id");
  return statOf(path) ? fs.readFileSync(path, "utf8") : "source";
}

export const idleKeyOf = ({ cwd, paths }: Session): string => JSON.stringify([buildId(), codeFolder, cwd, paths]);

export function idleFileOf({ cwd }: Session): string {
  const home = packageOf({ kind: (path) => (statOf(path) ? "file" : "missing") }, cwd);
  return entryOf(cacheFolderOf(home), "idle.json");
}

function holds(path: string, stamp: string): boolean {
  const stats = statOf(path);
  if (!stats) return stamp === "missing";
  return stamp === "folder" ? stats.isDirectory() : stamp === stampOf(stats);
}

function idleReport(session: Session): Report | undefined {
  try {
    const { key, stamps, realPaths, report } = JSON.parse(fs.readFileSync(idleFileOf(session), "utf8")) as IdleRun;
    const stands =
      key === idleKeyOf(session) &&
      stamps.length > 0 &&
      stamps.every((entry) => holds(entry[0], entry[1])) &&
      realPaths.every((entry) => realPathOf(entry[0]) === entry[1]) &&
      report.outputs.every(({ status }) => status === "unchanged");
    return stands ? { version: 1, ok: true, outputs: report.outputs, diagnostics: [] } : undefined;
  } catch {
    return undefined;
  }
}

export async function generateUnlessIdle(session: Session): Promise<Report> {
  return idleReport(session) ?? (await import("../commands/generate.js")).generateOnce(session);
}

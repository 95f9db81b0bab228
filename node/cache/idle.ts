// Most runs have nothing to do. Such a run leaves a list of all that it looked at, and while the system says the same of
// each path, the next run gives the same report without loading the rest of argsmith.
import fs from "node:fs";
import { entryOf } from "../../base/paths.js";
import { cacheFolderOf, codeFolder, packageOf } from "../../engine/packages.js";
import type { Report } from "../../engine/report.js";
import type { Session } from "../commands/session.js";
import { realPathOf, stampOf, statOf } from "../host/stat.js";

export interface Marks {
  /** A stamp; `missing`; or `folder`, for one that wasn't listed. */
  readonly stamps: [path: string, stamp: string][];
  readonly realPaths: [path: string, real: string][];
}

export interface IdleRun extends Marks {
  readonly key: string;
  readonly report: Report;
}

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
      stamps.every((mark) => holds(mark[0], mark[1])) &&
      realPaths.every((mark) => realPathOf(mark[0]) === mark[1]) &&
      report.outputs.every(({ status }) => status === "unchanged");
    return stands ? { version: 1, ok: true, outputs: report.outputs, diagnostics: [] } : undefined;
  } catch {
    return undefined;
  }
}

export async function generateUnlessIdle(session: Session): Promise<Report> {
  return idleReport(session) ?? (await import("../commands/generate.js")).generateOnce(session);
}

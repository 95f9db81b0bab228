import { relative } from "../../base/paths.js";
import { trackFiles } from "../../engine/tracked-files.js";
import { find } from "../find/find.js";
import { emptyPaths, findOrphans } from "../find/orphans.js";
import { Disk } from "../host/disk.js";
import { diffOf } from "../report/diff.js";
import { reportOf } from "../report/report.js";
import type { Output, Report } from "../report/types.js";
import type { Session } from "./session.js";

/** Builds every selected spec, with no cache, and writes nothing. */
export async function checkOnce(session: Session): Promise<Report> {
  const { cwd, paths } = session;
  const disk = new Disk();
  const files = trackFiles(disk);
  const found = find(files, cwd, paths);
  const plan = await session.build(disk, found.specs);
  const results = new Map(plan.map((specPlan) => [specPlan.spec, specPlan]));
  const candidates = [...found.generated, ...found.generatedInIgnoredFolders()];
  const orphans = findOrphans(files, cwd, candidates, results).filter(({ isBuildCopy }) => !isBuildCopy);

  const outputs: Output[] = [];
  const addDrift = async (output: Output, before?: string, after?: string): Promise<void> =>
    void outputs.push({ ...output, diff: await diffOf(relative(cwd, output.file), before, after) });
  for (const { spec, files } of plan) {
    for (const { path: file, before, after } of files) {
      if (after === before) outputs.push({ file, spec, status: "unchanged" });
      else await addDrift({ file, spec, status: before ? "stale" : "missing" }, before?.text, after.text);
    }
  }
  for (const { path: file, spec } of orphans) await addDrift({ file, spec, status: "orphaned" }, files.text(file));
  const errors = [
    ...found.diagnostics,
    ...plan.flatMap(({ diagnostics }) => diagnostics),
    ...emptyPaths(files, cwd, found, results, orphans),
  ];
  return reportOf(cwd, outputs, errors, found.warnings);
}

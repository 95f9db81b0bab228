import { relative } from "../../base/paths.js";
import { withLineFeeds } from "../../base/source.js";
import { Disk } from "../host/disk.js";
import { find } from "../find/find.js";
import { emptyPaths, findOrphans } from "../find/orphans.js";
import { reportOf } from "../report/report.js";
import { trackFiles } from "../../engine/tracked-files.js";
import type { Output, Report } from "../report/types.js";
import type { Session } from "./session.js";

/** Finding the shortest diff takes the square of this many changed lines. Past it, all lines are shown as replaced. */
const MAX_EDITS = 2000;

async function diffOf(name: string, before: string | undefined, after: string | undefined): Promise<string> {
  const { structuredPatch } = await import("diff");
  const [old, now] = [withLineFeeds(before ?? ""), withLineFeeds(after ?? "")];
  const marked = (mark: string, text: string): string[] =>
    (text.match(/.*\n|.+/g) ?? []).map((line) => mark + line.replace(/\n$/, ""));
  const [removed, added] = [marked("-", old), marked("+", now)];
  const shortest =
    old && now ? structuredPatch("", "", old, now, "", "", { context: 3, maxEditLength: MAX_EDITS }) : undefined;
  const hunks = shortest?.hunks ?? [
    {
      oldStart: old ? 1 : 0,
      oldLines: removed.length,
      newStart: now ? 1 : 0,
      newLines: added.length,
      lines: [...removed, ...added],
    },
  ];
  return [
    `--- ${before === undefined ? "/dev/null" : `a/${name}`}`,
    `+++ ${after === undefined ? "/dev/null" : `b/${name}`}`,
    ...hunks.flatMap((hunk) => [
      `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
      ...hunk.lines,
    ]),
    "",
  ].join("\n");
}

/** Builds every selected spec, with no cache, and writes nothing. */
export async function checkOnce(session: Session): Promise<Report> {
  const { cwd, paths } = session;
  const disk = new Disk();
  const tracked = trackFiles(disk);
  const found = find(tracked, cwd, paths);
  const built = await session.build(disk, found.specs);

  const outputs: Output[] = [];
  for (const { spec, files } of built) {
    for (const { path: file, before, after } of files) {
      if (after === before) outputs.push({ file, spec, status: "unchanged" });
      else
        outputs.push({
          file,
          spec,
          status: before ? "stale" : "missing",
          diff: await diffOf(relative(cwd, file), before?.text, after.text),
        });
    }
  }
  const results = new Map(built.map((result) => [result.spec, result]));
  const orphans = findOrphans(tracked, found.generated, results);
  for (const { path: file, spec } of orphans) {
    outputs.push({
      file,
      spec,
      status: "orphaned",
      diff: await diffOf(relative(cwd, file), tracked.text(file), undefined),
    });
  }
  return reportOf(cwd, outputs, [
    ...found.diagnostics,
    ...built.flatMap(({ diagnostics }) => diagnostics),
    ...emptyPaths(tracked, session, found, results, orphans),
  ]);
}

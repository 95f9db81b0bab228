import { withLineFeeds } from "../../base/source.js";

/** Finding the shortest diff takes the square of this many changed lines. Past it, all lines are shown as replaced. */
const MAX_EDITS = 2000;

const linesOf = (text: string): string[] => (text === "" ? [] : text.replace(/\n$/, "").split("\n"));

/** A unified diff. A text is undefined where there is no file. */
export async function diffOf(name: string, before: string | undefined, after: string | undefined): Promise<string> {
  const { structuredPatch } = await import("diff");
  const [old, now] = [withLineFeeds(before ?? ""), withLineFeeds(after ?? "")];
  const shortest = old && now && structuredPatch("", "", old, now, "", "", { context: 3, maxEditLength: MAX_EDITS });
  const [removed, added] = [linesOf(old), linesOf(now)];
  const whole = {
    oldStart: old ? 1 : 0,
    oldLines: removed.length,
    newStart: now ? 1 : 0,
    newLines: added.length,
    lines: [...removed.map((line) => `-${line}`), ...added.map((line) => `+${line}`)],
  };
  return [
    `--- ${before === undefined ? "/dev/null" : `a/${name}`}`,
    `+++ ${after === undefined ? "/dev/null" : `b/${name}`}`,
    ...(shortest ? shortest.hunks : [whole]).flatMap((hunk) => [
      `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
      ...hunk.lines,
    ]),
    "",
  ].join("\n");
}

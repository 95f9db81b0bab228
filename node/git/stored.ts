import { dirname, relative } from "../../base/paths.js";
import { withLineFeeds } from "../../base/source.js";
import { decodeLoosely } from "../../engine/encoding.js";
import type { Files } from "../../engine/files.js";
import { repositoryOf } from "../../engine/packages.js";
import { runGit } from "./git.js";

const VERSIONS = [":0:", "HEAD:"];

/** By path: the staged and the committed text of the file, with line feeds. None where git doesn't have it, or fails. */
export function textsInGit(files: Files, paths: readonly string[]): Map<string, string[]> {
  const texts = new Map(paths.map((path): [string, string[]] => [path, []]));
  const topOf = (path: string): string | undefined => repositoryOf(files, dirname(files.realPath(path)));
  for (const top of new Set(paths.map(topOf))) {
    if (top === undefined) continue;
    // Git reads one name from each line.
    const inside = paths.filter((path) => topOf(path) === top && !/[\r\n]/.test(files.realPath(path)));
    const names = inside.flatMap((path) =>
      VERSIONS.map((version) => `${version}${relative(top, files.realPath(path))}\n`),
    );
    const output = runGit(top, ["cat-file", "--batch"], names.join(""));
    if (output instanceof Error) continue;
    // For each name comes the line `NAME missing`, or the line `ID TYPE SIZE`, the content, and a line feed.
    for (let index = 0, at = 0; index < names.length; index++) {
      const start = output.indexOf("\n", at) + 1;
      const size = /^[\da-f]+ \w+ (\d+)\n$/.exec(output.toString("utf8", at, start))?.[1];
      at = size === undefined ? start : start + Number(size) + 1;
      const path = inside[Math.floor(index / VERSIONS.length)]!;
      if (at > start) texts.get(path)!.push(withLineFeeds(decodeLoosely(output.subarray(start, at - 1))));
    }
  }
  return texts;
}

import picomatch from "picomatch";
import { ancestorsOf, entryOf, relative, resolve } from "../../base/paths.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";

export const isGlob = (pattern: string): boolean => picomatch.scan(pattern).isGlob;

/** The part of an absolute pattern that exists is a path, even as `app/[id]/(shop)`. Only the rest is a glob. */
export function splitPattern(files: TrackedFiles, pattern: string): { readonly root: string; readonly glob: string } {
  const root = ancestorsOf(pattern).find((path) => files.kind(path) !== "missing") ?? pattern;
  return { root, glob: relative(root, pattern) };
}

/** A pattern also covers all that is below a folder that it matches. */
function coverOf(files: TrackedFiles, pattern: string): (path: string) => boolean {
  const { root, glob } = splitPattern(files, pattern);
  const prefix = entryOf(root, "");
  const matches = glob ? picomatch([glob, `${glob}/**`], { dot: true, nonegate: true }) : () => true;
  return (path) => (path.startsWith(prefix) ? matches(path.slice(prefix.length)) : path === root && !glob);
}

/** Tests an absolute path against patterns that start from `folder`. One that starts with `!` makes an exception. */
export function matcherOf(files: TrackedFiles, folder: string, patterns: readonly string[]): (path: string) => boolean {
  const covers = (negated: boolean): ((path: string) => boolean)[] =>
    patterns
      .filter((pattern) => pattern.startsWith("!") === negated)
      .map((pattern) => coverOf(files, resolve(folder, pattern.slice(Number(negated)))));
  const [rules, exceptions] = [covers(false), covers(true)];
  return (path) => rules.some((covers) => covers(path)) && !exceptions.some((covers) => covers(path));
}

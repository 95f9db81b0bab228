// What the system says of a path, without opening it.
import fs from "node:fs";
import { basename, dirname, entryOf, resolve } from "../../base/paths.js";

/** All that a run looked at. While the system says the same of each path, another run would do the same. */
export interface Stamps {
  /** A stamp; `missing`; or `folder`, for one that wasn't listed. */
  readonly stamps: [path: string, stamp: string][];
  readonly realPaths: [path: string, real: string][];
}

/** Unlike the size and the modification time, the change time and the inode can't be put back by a program. */
export const stampOf = (stats: fs.Stats): string => `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}`;

/** Whether one more write, in the same tick of the file system's clock, could leave the stamp as it is. */
export function isRacy({ ctimeMs, mtimeMs }: fs.Stats, now = Date.now()): boolean {
  const tick = ctimeMs % 1000 === 0 || mtimeMs % 1000 === 0 ? 2000 : 50;
  return ctimeMs > now - tick;
}

export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether a folder on the way can't be looked into, so that the path may exist though it seems not to. */
export function isBarred(path: string): boolean {
  try {
    fs.statSync(path);
    return false;
  } catch (error) {
    return ["EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "");
  }
}

export const isMissingOrEmpty = (path: string): boolean => !statOf(path)?.size;

/** Asked first where a path may well be missing, since an exception costs far more than the question. */
function isAbsent(path: string): boolean {
  try {
    return !fs.lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return true;
  }
}

/** Follows every link on the way, also one that leads to a file that doesn't exist yet. */
export function realPathOf(path: string, linksLeft = 40): string {
  if (dirname(path) === path || linksLeft === 0) return path;
  const place = (): string => entryOf(realPathOf(dirname(path), linksLeft), basename(path));
  if (isAbsent(path)) return place();
  try {
    return resolve(fs.realpathSync.native(path));
  } catch {
    try {
      return realPathOf(resolve(dirname(place()), fs.readlinkSync(path)), linksLeft - 1);
    } catch {
      return place();
    }
  }
}

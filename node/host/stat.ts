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
export function isTooNew({ ctimeMs, mtimeMs }: fs.Stats, now = Date.now()): boolean {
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

function hasStamp(path: string, stamp: string): boolean {
  const stats = statOf(path);
  if (!stats) return stamp === "missing";
  return stamp === "folder" ? stats.isDirectory() : stamp === stampOf(stats);
}

/** Whether the system still says the same of each path. */
export const stampsHold = ({ stamps, realPaths }: Stamps): boolean =>
  stamps.every((entry) => hasStamp(entry[0], entry[1])) &&
  realPaths.every((entry) => realPathOf(entry[0]) === entry[1]);

/** Whether a folder on the way can't be looked into, so that the path may exist though it seems not to. */
export function isBarred(path: string): boolean {
  try {
    fs.statSync(path);
    return false;
  } catch (error) {
    return ["EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "");
  }
}

/** Why a path that its folder lists can't be read. Undefined if it can, or if it is no longer there. */
export function whyUnreadable(path: string): string | undefined {
  try {
    if (fs.statSync(path).isDirectory()) fs.opendirSync(path).closeSync();
    return undefined;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EACCES" || code === "EPERM") return "permission is denied";
    if (linkStatOf(path)) return "it is a link that leads nowhere";
    // Node lists such a name with U+FFFD for each bad byte, and then finds nothing by that name.
    return path.includes("\uFFFD") ? "its name isn't UTF-8" : undefined;
  }
}

/** By the file's own mode, which a rename would get around, and which doesn't hold root back. */
export const isReadOnly = (path: string): boolean => ((statOf(path)?.mode ?? 0o200) & 0o200) === 0;

export const isMissingOrEmpty = (path: string): boolean => !statOf(path)?.size;

/** Of a link itself, and not of what it leads to. */
export function linkStatOf(path: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Where a link leads, as it is written. Undefined for anything but a link. */
export function linkTargetOf(path: string): string | undefined {
  try {
    return linkStatOf(path)?.isSymbolicLink() ? fs.readlinkSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** As on Linux. A longer chain is taken for a loop. */
export const MAX_LINKS = 40;

/** Follows every link on the way, also one that leads to a file that doesn't exist yet. */
export function realPathOf(path: string, linksLeft = MAX_LINKS): string {
  if (dirname(path) === path || linksLeft === 0) return path;
  try {
    // Asked first, since the exception for a missing path costs far more than the question.
    if (linkStatOf(path)) return resolve(fs.realpathSync.native(path));
  } catch {
    // It is a link that leads nowhere.
  }
  const entry = entryOf(realPathOf(dirname(path), linksLeft), basename(path));
  const target = linkTargetOf(entry);
  return target === undefined ? entry : realPathOf(resolve(dirname(entry), target), linksLeft - 1);
}

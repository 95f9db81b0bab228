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

/** Undefined where the system refuses, as for a path that leads through a file. */
export function unlessRefused<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

export const statOf = (path: string): fs.Stats | undefined =>
  unlessRefused(() => fs.statSync(path, { throwIfNoEntry: false }));

function hasStamp(path: string, stamp: string): boolean {
  const stats = statOf(path);
  if (!stats) return stamp === "missing";
  return stamp === "folder" ? stats.isDirectory() : stamp === stampOf(stats);
}

/** Whether the system still says the same of each path. */
export const stampsHold = ({ stamps, realPaths }: Stamps): boolean =>
  stamps.every((entry) => hasStamp(entry[0], entry[1])) &&
  realPaths.every((entry) => realPathOf(entry[0]) === entry[1]);

/** Whether the error is one of the system's, with one of these codes. */
export const hasCode = (error: unknown, ...codes: string[]): boolean => codes.includes(Object(error).code);

const isDenial = (error: unknown): boolean => hasCode(error, "EACCES", "EPERM");

/** Why a path can't be read, though it may well be there. Undefined if it can be read, or simply doesn't exist. */
export function whyUnreadable(path: string): string | undefined {
  try {
    if (fs.statSync(path).isDirectory()) fs.opendirSync(path).closeSync();
    return undefined;
  } catch (error) {
    if (isDenial(error)) return "permission is denied";
    if (linkStatOf(path)) return "it is a link that leads nowhere";
    // Node lists such a name with U+FFFD for each bad byte, and then finds nothing by that name.
    return path.includes("\uFFFD") ? "its name isn't UTF-8" : undefined;
  }
}

/** Whether this user may not write the file. A rename would replace it all the same. */
export function isReadOnly(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return false;
  } catch (error) {
    return isDenial(error);
  }
}

/** Of a link itself, and not of what it leads to. */
export const linkStatOf = (path: string): fs.Stats | undefined =>
  unlessRefused(() => fs.lstatSync(path, { throwIfNoEntry: false }));

/** Where a link leads, as it is written. Undefined for anything but a link. */
export const linkTargetOf = (path: string): string | undefined =>
  linkStatOf(path)?.isSymbolicLink() ? unlessRefused(() => fs.readlinkSync(path)) : undefined;

/** As on Linux. A longer chain is taken for a loop. */
export const MAX_LINKS = 40;

/** Follows every link on the way, also one that leads to a file that doesn't exist yet. */
export function realPathOf(path: string, linksLeft = MAX_LINKS): string {
  if (dirname(path) === path || linksLeft === 0) return path;
  // `linkStatOf` is asked first, since the exception for a missing path costs far more than the question.
  const real = linkStatOf(path) && unlessRefused(() => fs.realpathSync.native(path));
  if (real) return resolve(real);
  const entry = entryOf(realPathOf(dirname(path), linksLeft), basename(path));
  const target = linkTargetOf(entry);
  return target === undefined ? entry : realPathOf(resolve(dirname(entry), target), linksLeft - 1);
}

import fs from "node:fs";
import { basename, dirname, entryOf } from "../../base/paths.js";
import { otherCaseOf } from "../../engine/files.js";
import { readNow } from "../host/disk.js";
import { hasCode, realPathOf, statOf, unlessRefused } from "../host/stat.js";

const TEMPORARY = /^\.argsmith-(\d+)-\w+\.tmp$/;
const HOUR = 3_600_000;

export const isTemporary = (name: string): boolean => name.endsWith(".tmp") && TEMPORARY.test(name);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, "EPERM");
  }
}

/** Deletes those of the temporary files that no run will rename. Age counts too, since process ids are used again. */
export function sweep(temporary: readonly string[]): void {
  for (const path of temporary) {
    const pid = Number(TEMPORARY.exec(basename(path))?.[1]);
    const isLeftover = pid === process.pid || !isRunning(pid) || (statOf(path)?.mtimeMs ?? 0) < Date.now() - HOUR;
    // Another run may have swept it, or the folder may be read-only.
    if (isLeftover) unlessRefused(() => fs.unlinkSync(path));
  }
}

export function sweepFolder(folder: string): void {
  const names = fs.readdirSync(folder).filter(isTemporary);
  sweep(names.map((name) => entryOf(folder, name)));
}

function holds(path: string, expected: Uint8Array | undefined): boolean {
  return expected ? (readNow(path)?.equals(expected) ?? false) : !fs.existsSync(path);
}

function writeLike(model: fs.Stats | undefined, path: string, bytes: Uint8Array, flush: boolean): void {
  fs.writeFileSync(path, bytes, { flag: "wx", flush, ...(model && { mode: model.mode }) });
  if (!model) return;
  // Only root may give a file away.
  unlessRefused(() => fs.chownSync(path, model.uid, model.gid));
  fs.chmodSync(path, model.mode);
}

/** An error that is reported like one of the system's own. */
export const systemError = (message: string): Error => Object.assign(new Error(message), { syscall: "write" });

/** On Windows, a virus scanner or an indexer may hold a new file for a moment. Together these are about two seconds. */
const RETRY_DELAYS_MS = [10, 20, 40, 80, 150, 300, 500, 1000];

function withRetries<Result>(change: () => Result): Result {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return change();
    } catch (error) {
      const codes = process.platform === "win32" ? ["EBUSY", "EPERM", "EACCES"] : ["EBUSY"];
      if (!hasCode(error, ...codes)) throw error;
      // Sleeps, as nothing else in this run may touch the files meanwhile.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  return change();
}

export interface WriteOptions {
  /** Asked just before each try to rename. If it gives false, nothing is written. */
  readonly provided?: () => boolean;
  /** For text that can't be generated again: it reaches the disk before it replaces the old, in case the power fails. */
  readonly flush?: boolean;
}

/** Writes a file whole or not at all, through links, and keeps its mode. False if nothing was written. */
export function writeWhole(path: string, bytes: Uint8Array, { provided, flush = false }: WriteOptions = {}): boolean {
  const target = realPathOf(path);
  const folder = dirname(target);
  const temporary = entryOf(folder, `.argsmith-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const model = fs.statSync(target, { throwIfNoEntry: false });
  if (model && !model.isFile()) throw systemError("It isn't a regular file");
  if (!model) fs.mkdirSync(folder, { recursive: true });
  // The walk sweeps the folders that it enters, and a link may lead out of them.
  if (target !== path) sweepFolder(folder);
  const hasOtherCase = target !== path && otherCaseOf({ realPath: realPathOf }, path) !== undefined;
  let isInPlace = false;
  try {
    writeLike(model, temporary, bytes, flush);
    isInPlace = withRetries(() => {
      if (provided?.() === false) return false;
      fs.renameSync(temporary, target);
      return true;
    });
    if (isInPlace && hasOtherCase) withRetries(() => fs.renameSync(target, path));
    return isInPlace;
  } catch (error) {
    // The folder was renamed meanwhile, or a run in another container took the temporary file for a leftover.
    if (hasCode(error, "ENOENT")) return false;
    throw error;
  } finally {
    if (!isInPlace) withRetries(() => fs.rmSync(temporary, { force: true }));
  }
}

/**
 * Writes `after`, or deletes the file where that is undefined. False if the file no longer holds `before`: someone has
 * saved it meanwhile, and their save wins.
 */
export function replaceFile(
  path: string,
  before: Uint8Array | undefined,
  after: Uint8Array | undefined,
  flush = false,
): boolean {
  if (after) return writeWhole(path, after, { provided: () => holds(path, before), flush });
  return withRetries(() => {
    if (!holds(path, before)) return false;
    fs.rmSync(path, { force: true });
    return true;
  });
}

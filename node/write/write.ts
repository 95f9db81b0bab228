import fs from "node:fs";
import { basename, dirname, entryOf } from "../../base/paths.js";
import { readNow } from "../host/disk.js";
import { realPathOf } from "../host/stat.js";

const TEMPORARY = /^\.argsmith-(\d+)-\w+\.tmp$/;
const HOUR = 3_600_000;

export const isTemporary = (name: string): boolean => name.endsWith(".tmp") && TEMPORARY.test(name);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Deletes those of the temporary files that no run will rename. Age counts too, since process ids are used again. */
export function sweep(temporary: readonly string[]): void {
  for (const path of temporary) {
    try {
      const pid = Number(TEMPORARY.exec(basename(path))?.[1]);
      if (pid === process.pid || !isRunning(pid) || fs.statSync(path).mtimeMs < Date.now() - HOUR) fs.unlinkSync(path);
    } catch {
      // Another run has swept it, or the folder is read-only.
    }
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
  try {
    fs.chownSync(path, model.uid, model.gid);
  } catch {
    // Only root may give a file away.
  }
  fs.chmodSync(path, model.mode);
}

export interface WriteOptions {
  /** The last word, asked just before the rename. */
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
  if (model && !model.isFile()) throw Object.assign(new Error("It isn't a regular file"), { syscall: "rename" });
  if (!model) fs.mkdirSync(folder, { recursive: true });
  // The walk sweeps the folders that it enters, and a link may lead out of them.
  if (target !== path) sweepFolder(folder);
  let isInPlace = false;
  try {
    writeLike(model, temporary, bytes, flush);
    if (provided?.() === false) return false;
    fs.renameSync(temporary, target);
    isInPlace = true;
    return true;
  } catch (error) {
    // The folder was renamed meanwhile, or a run in another container took the temporary file for a leftover.
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return false;
    throw error;
  } finally {
    if (!isInPlace) fs.rmSync(temporary, { force: true });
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
  if (!holds(path, before)) return false;
  fs.rmSync(path, { force: true });
  return true;
}

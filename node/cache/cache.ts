import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, entryOf, resolve } from "../../base/paths.js";
import type { Stamped } from "../host/disk.js";
import { idleFileOf, idleKeyOf, type IdleRun } from "./idle.js";
import type { SpecResult } from "../../engine/results.js";
import type { RecordedRead } from "./reads.js";
import type { Stamps } from "../host/stat.js";
import type { Report } from "../../engine/report.js";
import type { Session } from "../commands/session.js";
import { digestOf } from "../host/digest.js";
import { sweepFolder, writeWhole } from "../write/write.js";

const VERSION = 1;

/** A result holds for as long as each of its reads gives the same. One with an error is kept only in memory. */
export interface SpecRecord extends SpecResult {
  readonly reads: readonly RecordedRead[];
}

export interface Cache {
  files: ReadonlyMap<string, Stamped>;
  readonly specs: Map<string, SpecRecord>;
  /** By output: the digests of the generated text that argsmith itself left there. */
  readonly own: Map<string, readonly string[]>;
}

interface Stored {
  readonly version: number;
  /** Tells one build of argsmith from another. */
  readonly build: string;
  readonly files: [string, Stamped][];
  readonly reads: RecordedRead[];
  readonly specs: [spec: string, reads: number[], outputs: readonly string[]][];
  readonly own: [string, readonly string[]][];
}

const emptyCache = (): Cache => ({ files: new Map(), specs: new Map(), own: new Map() });

/** A cache that is missing, torn, edited or of another version is an empty one. */
export function loadCache(folder: string, build: string): Cache {
  try {
    const { digest, cache } = /^\{"digest":"(?<digest>[^"]*)","cache":(?<cache>.*)\}$/s.exec(
      fs.readFileSync(entryOf(folder, "cache.json"), "utf8"),
    )!.groups!;
    const stored = JSON.parse(cache!) as Stored;
    if (digest !== digestOf(cache!) || stored.version !== VERSION) return emptyCache();
    const own = new Map(stored.own);
    if (stored.build !== build) return { ...emptyCache(), own };
    const specs = stored.specs.map(([spec, reads, outputs]): [string, SpecRecord] => [
      spec,
      { reads: reads.map((index) => stored.reads[index]!), outputs, diagnostics: [] },
    ]);
    return { files: new Map(stored.files), specs: new Map(specs), own };
  } catch {
    return emptyCache();
  }
}

export function saveCache(folder: string, build: string, { files, specs, own }: Cache): void {
  const indexes = new Map<RecordedRead, number>();
  const indexOf = (read: RecordedRead): number => indexes.get(read) ?? indexes.set(read, indexes.size).size - 1;
  const records = [...specs]
    .filter(([, { diagnostics }]) => diagnostics.length === 0)
    .map(([spec, { reads, outputs }]): Stored["specs"][number] => [spec, reads.map(indexOf), outputs]);
  const stored: Stored = {
    version: VERSION,
    build,
    files: [...files],
    reads: [...indexes.keys()],
    specs: records,
    own: [...own],
  };
  const text = JSON.stringify(stored);
  try {
    writeWhole(entryOf(folder, "cache.json"), Buffer.from(`{"digest":"${digestOf(text)}","cache":${text}}`));
    sweepFolder(folder);
  } catch {
    // Without a cache, the next run only takes longer.
  }
}

export function saveIdleRun(session: Session, stamps: Stamps, report: Report): void {
  const run: IdleRun = { key: idleKeyOf(session), ...stamps, report };
  try {
    writeWhole(idleFileOf(session), Buffer.from(JSON.stringify(run)));
  } catch {
    // The next run goes the long way.
  }
}

/** Keeps a copy of a file that may hold a hand edit, and gives the copy's path. */
export function saveAside(folder: string, path: string, bytes: Uint8Array): string {
  const name = `${digestOf(bytes).replace(/\W|_/g, "").slice(0, 10)}/${basename(path)}`;
  try {
    const copy = entryOf(folder, `saved/${name}`);
    if (writeWhole(copy, bytes)) return copy;
  } catch {
    // The cache's folder is read-only.
  }
  const copy = resolve(fs.mkdtempSync(resolve(process.cwd(), tmpdir(), "argsmith-saved-")), basename(path));
  fs.writeFileSync(copy, bytes);
  return copy;
}

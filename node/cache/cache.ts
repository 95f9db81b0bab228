import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, entryOf, resolve } from "../../base/paths.js";
import type { Stamped } from "../host/disk.js";
import { idleFileOf, idleKeyOf, type IdleRun, type Marks } from "./idle.js";
import type { SpecResult } from "../../engine/outcome.js";
import type { Fact } from "../../engine/tracked-files.js";
import type { Report } from "../../engine/report.js";
import type { Session } from "../commands/session.js";
import { digestOf } from "../../engine/summary.js";
import { sweepFolder, writeWhole } from "../write/write.js";

const VERSION = 1;

/** A fact, with the answer that it had. Specs that read the same share one object. */
export type Reading = readonly [fact: Fact, answer: string];

/** A result holds for as long as each of its facts has the same answer. One with an error is kept only in memory. */
export interface SpecRecord extends SpecResult {
  readonly readings: readonly Reading[];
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
  readonly readings: Reading[];
  readonly specs: [spec: string, readings: number[], outputs: readonly string[]][];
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
    const specs = stored.specs.map(([spec, readings, outputs]): [string, SpecRecord] => [
      spec,
      { readings: readings.map((index) => stored.readings[index]!), outputs, diagnostics: [] },
    ]);
    return { files: new Map(stored.files), specs: new Map(specs), own };
  } catch {
    return emptyCache();
  }
}

export function saveCache(folder: string, build: string, { files, specs, own }: Cache): void {
  const indexes = new Map<Reading, number>();
  const indexOf = (reading: Reading): number => indexes.get(reading) ?? indexes.set(reading, indexes.size).size - 1;
  const records = [...specs]
    .filter(([, { diagnostics }]) => diagnostics.length === 0)
    .map(([spec, { readings, outputs }]): Stored["specs"][number] => [spec, readings.map(indexOf), outputs]);
  const stored: Stored = {
    version: VERSION,
    build,
    files: [...files],
    readings: [...indexes.keys()],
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

export function saveIdleRun(session: Session, marks: Marks, report: Report): void {
  const run: IdleRun = { key: idleKeyOf(session), ...marks, report };
  try {
    writeWhole(idleFileOf(session), Buffer.from(JSON.stringify(run)));
  } catch {
    // The next run goes the long way.
  }
}

/** Keeps a copy of a file that may hold a hand edit, and gives the copy's path. */
export function saveAside(folder: string, path: string, bytes: Buffer): string {
  const name = `${digestOf(bytes).replace(/\W|_/g, "").slice(0, 10)}/${basename(path)}`;
  try {
    const copy = entryOf(folder, `saved/${name}`);
    if (writeWhole(copy, bytes)) return copy;
  } catch {
    // The cache's folder is read-only.
  }
  const copy = resolve(fs.mkdtempSync(resolve(tmpdir(), "argsmith-saved-")), basename(path));
  fs.writeFileSync(copy, bytes);
  return copy;
}

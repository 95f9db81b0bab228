// What one run leaves for the next, in `node_modules/.cache/argsmith/cache.json`.
import fs from "node:fs";
import { getOrAdd } from "../../base/maps.js";
import { dirname } from "../../base/paths.js";
import type { SpecResult } from "../../engine/plan.js";
import { digestOf } from "../host/digest.js";
import type { Stamped } from "../host/disk.js";
import { unlessRefused } from "../host/stat.js";
import { sweepFolder, writeWhole } from "../write/write.js";
import { buildId } from "./idle.js";
import type { RecordedRead } from "./reads.js";

const VERSION = 1;

/** A spec needn't be built again while each of its reads gives the same. One with an error is kept only in memory. */
export interface SpecRecord extends SpecResult {
  readonly reads: readonly RecordedRead[];
}

export interface Cache {
  /** By path: what is known of a file's content, so that it needn't be opened. */
  summaries: ReadonlyMap<string, Stamped>;
  readonly specs: Map<string, SpecRecord>;
  /** By output: the digests of the generated text that argsmith itself left there. Anything else may be a hand edit. */
  readonly ownTexts: Map<string, readonly string[]>;
}

/** Only `version`, `build` and `own` are read by other builds of argsmith, so only those must keep their meaning. */
interface Stored {
  readonly version: number;
  readonly build: string;
  readonly own: [string, readonly string[]][];
  readonly summaries: [string, Stamped][];
  readonly reads: RecordedRead[];
  readonly specs: [spec: string, indexesOfReads: number[], outputs: readonly string[]][];
}

const emptyCache = (): Cache => ({ summaries: new Map(), specs: new Map(), ownTexts: new Map() });

/** A cache that is missing, cut short, edited or of another version is an empty one. */
export function loadCache(file: string): Cache {
  try {
    const [, digest, text = ""] = /^\{"digest":"([^"]*)","cache":(.*)\}$/s.exec(fs.readFileSync(file, "utf8"))!;
    const stored = JSON.parse(text) as Stored;
    if (digest !== digestOf(text) || stored.version !== VERSION) return emptyCache();
    const ownTexts = new Map(stored.own);
    if (stored.build !== buildId()) return { ...emptyCache(), ownTexts };
    const specs = stored.specs.map(([spec, indexes, outputs]): [string, SpecRecord] => [
      spec,
      { reads: indexes.map((index) => stored.reads[index]!), outputs, diagnostics: [] },
    ]);
    return { summaries: new Map(stored.summaries), specs: new Map(specs), ownTexts };
  } catch {
    return emptyCache();
  }
}

/** `build` is the id of the running build, which may have been replaced on disk since it started. */
export function saveCache(file: string, build: string, { summaries, specs, ownTexts }: Cache): void {
  const indexes = new Map<RecordedRead, number>();
  const indexOf = (read: RecordedRead): number => getOrAdd(indexes, read, () => indexes.size);
  const records = [...specs]
    .filter(([, { diagnostics }]) => diagnostics.length === 0)
    .map(([spec, { reads, outputs }]): Stored["specs"][number] => [spec, reads.map(indexOf), outputs]);
  const stored: Stored = {
    version: VERSION,
    build,
    own: [...ownTexts],
    summaries: [...summaries],
    reads: [...indexes.keys()],
    specs: records,
  };
  const text = JSON.stringify(stored);
  writeCacheFile(file, `{"digest":"${digestOf(text)}","cache":${text}}`);
}

/** A failure is no error: without the file, the next run only takes longer. */
export function writeCacheFile(file: string, text: string): void {
  unlessRefused(() => {
    writeWhole(file, Buffer.from(text));
    sweepFolder(dirname(file));
  });
}

import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { basename, isInside } from "../../base/paths.js";
import { type Cache, loadCache, saveCache, saveIdleRun } from "../cache/cache.js";
import { Changes } from "../write/changes.js";
import { Disk } from "../host/disk.js";
import { aboutFile, diagnosticOf } from "../../engine/errors.js";
import { find } from "../find/find.js";
import { recorderFor } from "../cache/reads.js";
import { buildId, cacheFolderOf } from "../cache/idle.js";
import { emptyPaths, findOrphans } from "../find/orphans.js";
import { isSpecError, reportOf, type SpecResult, unchangedOutputs } from "../../engine/results.js";
import { packageOf } from "../../engine/packages.js";
import { trackFiles } from "../../engine/tracked-files.js";
import type { Report } from "../../engine/report.js";
import type { Session } from "./session.js";
import { sweep } from "../write/write.js";

const MAX_PASSES = 6;

export interface Generated {
  readonly report: Report;
  /** How many specs were built, rather than taken from the cache. */
  readonly built: number;
  /** What the run looked at. */
  readonly disk: Disk;
  /** It found outputs, all up to date, and nothing else to do or to say. */
  readonly isIdle: boolean;
}

interface Pass {
  readonly metTemporaryFiles: boolean;
  readonly disk: Disk;
  readonly built: number;
  readonly results: ReadonlyMap<string, SpecResult>;
  /** Those of no spec. */
  readonly diagnostics: readonly Diagnostic[];
  readonly emptyPaths: readonly Diagnostic[];
  /** The files that need another pass: saved by someone meanwhile, or reached by this pass's writes. */
  readonly unsettled: readonly string[];
}

/** Brings the disk up to date, as often as it is asked to. */
export class Generator {
  readonly #folder: string;
  readonly #build = buildId();
  readonly #cache: Cache;
  #unsaved = false;

  constructor(private readonly session: Session) {
    this.#folder = cacheFolderOf(packageOf(new Disk(), session.cwd));
    this.#cache = loadCache(this.#folder, this.#build);
  }

  async run(): Promise<Generated> {
    // A machine that failed may have recovered, with no change to any file.
    for (const [spec, { diagnostics }] of this.#cache.specs) {
      if (!diagnostics.every(isSpecError)) this.#cache.specs.delete(spec);
    }
    const changes = new Changes(this.#folder, this.#cache.own);
    const passes = [await this.#pass(changes)];
    while (passes.at(-1)!.unsettled.length > 0 && passes.length < MAX_PASSES) passes.push(await this.#pass(changes));

    const { disk, results, diagnostics, unsettled, metTemporaryFiles } = passes.at(-1)!;
    const outputs = [
      ...unchangedOutputs(results).filter(({ file }) => !changes.made.has(file)),
      ...changes.made.values(),
    ];
    const report = reportOf(this.session.cwd, outputs, [
      ...passes[0]!.emptyPaths,
      ...diagnostics,
      ...[...results.values()].flatMap((result) => result.diagnostics),
      ...unsettled.map((path) => aboutFile(path, problem("file-keeps-changing", basename(path)))),
    ]);
    const isIdle = report.ok && outputs.length > 0 && changes.made.size === 0 && !metTemporaryFiles;
    return { report, disk, isIdle, built: passes.reduce((sum, { built }) => sum + built, 0) };
  }

  /** Has the next run build the spec that read the most, which loads the formatter, and the compiler if any spec needs it. */
  warmUp(): void {
    const [most] = [...this.#cache.specs].sort(([, a], [, b]) => b.reads.length - a.reads.length);
    if (most) this.#cache.specs.delete(most[0]);
  }

  save(): void {
    if (this.#unsaved) saveCache(this.#folder, this.#build, this.#cache);
    this.#unsaved = false;
  }

  #isFresh(spec: string, record: ReturnType<typeof recorderFor>): boolean {
    return this.#cache.specs.get(spec)?.reads.every(([read, result]) => record(read)[1] === result) ?? false;
  }

  async #pass(changes: Changes): Promise<Pass> {
    const { cwd, paths } = this.session;
    const records = this.#cache.specs;
    const disk = new Disk(this.#cache.files);
    const tracked = trackFiles(disk);
    const found = find(tracked, cwd, paths);
    sweep(found.temporary);

    const before = recorderFor(disk);
    const dirty = found.specs.filter((spec) => !this.#isFresh(spec, before));
    const gone = [...records.keys()].filter((spec) => paths.length === 0 && !disk.summary(spec) && isInside(cwd, spec));
    const earlierOutputs = [...dirty, ...gone].flatMap((spec) => records.get(spec)?.outputs ?? []);
    const built = await this.session.build(disk, dirty);

    const contested: string[] = [];
    const attempt = (path: string, change: () => boolean): Diagnostic[] => {
      try {
        if (!change()) contested.push(path);
        return [];
      } catch (error) {
        return [diagnosticOf(error, path)];
      }
    };
    const results = new Map<string, SpecResult>(found.specs.map((spec) => [spec, records.get(spec)!]));
    for (const { spec, files, outputs, diagnostics } of built) {
      const refusals = files.flatMap((output) => attempt(output.path, () => changes.write(disk, spec, output)));
      results.set(spec, { outputs, diagnostics: [...diagnostics, ...refusals] });
    }
    const orphans = findOrphans(tracked, [...found.generated, ...earlierOutputs], results);
    const empty = emptyPaths(tracked, this.session, found, results, orphans);
    const refusals = orphans.flatMap((orphan) => attempt(orphan.path, () => changes.delete(disk, orphan)));

    const after = changes.made.size > 0 ? recorderFor(disk) : before;
    for (const { spec, reads, outputs } of built) {
      if (outputs.some((path) => contested.includes(path))) records.delete(spec);
      else records.set(spec, { ...results.get(spec)!, reads: [...reads].map(after) });
    }
    const reached =
      after === before ? [] : found.specs.filter((spec) => records.has(spec) && !this.#isFresh(spec, after));
    this.#remember(disk, built.length + orphans.length > 0, results);
    const diagnostics = [...found.diagnostics, ...refusals];
    return {
      disk,
      metTemporaryFiles: found.temporary.length > 0,
      built: built.length,
      results,
      diagnostics,
      emptyPaths: empty,
      unsettled: [...contested, ...reached],
    };
  }

  /** A run over the whole package forgets what it didn't meet. Any other keeps it, for the runs that will. */
  #remember(disk: Disk, changed: boolean, results: Pass["results"]): void {
    const { files, specs: records } = this.#cache;
    const isWhole = this.session.paths.length === 0 && this.#folder === cacheFolderOf(this.session.cwd);
    const learnt = [...disk.stamped].some(([path, { stamp }]) => files.get(path)?.stamp !== stamp);
    this.#cache.files = isWhole ? disk.stamped : new Map([...files, ...disk.stamped]);
    if (isWhole) for (const spec of records.keys()) if (!results.has(spec)) records.delete(spec);
    // A folder without specs is left without a cache.
    this.#unsaved ||= changed || (learnt && results.size > 0);
  }
}

export async function generateOnce(session: Session): Promise<Report> {
  const generator = new Generator(session);
  const { report, disk, isIdle } = await generator.run();
  generator.save();
  const stamps = isIdle ? disk.stamps() : undefined;
  if (stamps) saveIdleRun(session, stamps, report);
  return report;
}

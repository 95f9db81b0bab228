// Brings the files up to date: finds the specs, builds those that the cache can't vouch for, and carries out the plan.
import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { basename } from "../../base/paths.js";
import { aboutFile } from "../../engine/errors.js";
import type { Plan, SpecResult } from "../../engine/plan.js";
import { trackFiles } from "../../engine/tracked-files.js";
import { type Cache, loadCache, saveCache, writeCacheFile } from "../cache/cache.js";
import { buildId, cacheFileOf, homeOf, idleKeyOf, type IdleRun } from "../cache/idle.js";
import { type Recorder, recorderFor } from "../cache/reads.js";
import { find, type Found } from "../find/find.js";
import { emptyPaths, findOrphans } from "../find/orphans.js";
import { digestsOf } from "../format/evaluate.js";
import { Disk } from "../host/disk.js";
import { isFaultOfSpec, reportOf } from "../report/report.js";
import type { Output, Report } from "../report/types.js";
import { Changes } from "../write/changes.js";
import { sweep } from "../write/write.js";
import type { Session } from "./session.js";

const MAX_PASSES = 6;

export interface Run {
  readonly report: Report;
  /** How many specs were built, rather than taken from the cache. */
  readonly built: number;
  /** What the run looked at. */
  readonly disk: Disk;
  /** It found outputs, all up to date, and nothing else to do or to say. */
  readonly isIdle: boolean;
}

/** A run makes one pass over the project, and another if the first leaves files `toRedo`. */
interface Pass {
  readonly disk: Disk;
  readonly built: number;
  readonly results: ReadonlyMap<string, SpecResult>;
  /** The errors that belong to no spec. */
  readonly diagnostics: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  readonly emptyPaths: readonly Diagnostic[];
  readonly foundTemporaryFiles: boolean;
  /** Files that someone saved meanwhile, and specs that had read a file before this pass wrote it. */
  readonly toRedo: readonly string[];
}

/** Watch mode runs it again and again, with the cache in memory. */
export class Generation {
  readonly #buildId = buildId();
  readonly #home: string;
  readonly #cache: Cache;
  #isCacheUnsaved = false;

  constructor(private readonly session: Session) {
    this.#home = homeOf(session.cwd);
    this.#cache = loadCache(cacheFileOf(this.#home, "cache.json"));
  }

  async run(): Promise<Run> {
    // A full disk or a missing permission may have been mended with no change to any file.
    for (const [spec, { diagnostics }] of this.#cache.specs) {
      if (!diagnostics.every(isFaultOfSpec)) this.#cache.specs.delete(spec);
    }
    const changes = new Changes(this.#home, this.#cache.ownTexts);
    const passes = [await this.#pass(changes)];
    while (passes.at(-1)!.toRedo.length > 0 && passes.length < MAX_PASSES) passes.push(await this.#pass(changes));

    const { disk, results, diagnostics, warnings, toRedo, foundTemporaryFiles } = passes.at(-1)!;
    const unchanged = [...results].flatMap(([spec, result]) =>
      result.diagnostics.length > 0 ? [] : result.outputs.map((file): Output => ({ file, spec, status: "unchanged" })),
    );
    const outputs = [...unchanged.filter(({ file }) => !changes.made.has(file)), ...changes.made.values()];
    const errors = [
      // A path that named only an orphan leads to nothing once the first pass has deleted it.
      ...passes[0]!.emptyPaths,
      ...diagnostics,
      ...[...results.values()].flatMap((result) => result.diagnostics),
      ...toRedo.map((path) => aboutFile(path, problem("file-keeps-changing", basename(path)))),
    ];
    const report = reportOf(this.session.cwd, outputs, errors, warnings);
    const isIdle =
      report.ok && !report.warnings && outputs.length > 0 && changes.made.size === 0 && !foundTemporaryFiles;
    return { report, disk, isIdle, built: passes.reduce((sum, { built }) => sum + built, 0) };
  }

  /** Has the next run build the spec that read the most, which loads the formatter, and the compiler if any spec needs it. */
  warmUp(): void {
    const [most] = [...this.#cache.specs].sort(([, a], [, b]) => b.reads.length - a.reads.length);
    if (most) this.#cache.specs.delete(most[0]);
  }

  saveCache(): void {
    if (this.#isCacheUnsaved) saveCache(cacheFileOf(this.#home, "cache.json"), this.#buildId, this.#cache);
    this.#isCacheUnsaved = false;
  }

  saveIfIdle({ isIdle, disk, report }: Run): void {
    const stamps = isIdle && disk.stamps();
    if (!stamps) return;
    const modules = digestsOf(disk);
    const idleRun: IdleRun = { key: idleKeyOf(this.session), ...stamps, modules, report };
    writeCacheFile(cacheFileOf(this.#home, "idle.json"), JSON.stringify(idleRun));
  }

  #isUpToDate(spec: string, record: Recorder): boolean {
    return this.#cache.specs.get(spec)?.reads.every(([read, result]) => record(read)[1] === result) ?? false;
  }

  /** An outdated spec may now write a file that an up-to-date one writes too. Built together, both get that error. */
  async #build(disk: Disk, specs: readonly string[], outdated: readonly string[]): Promise<Plan> {
    const plan = await this.session.build(disk, outdated);
    const [built, written] = [new Set(outdated), new Set(plan.flatMap(({ outputs }) => outputs))];
    const rivals = specs.filter(
      (spec) => !built.has(spec) && this.#cache.specs.get(spec)!.outputs.some((path) => written.has(path)),
    );
    return rivals.length > 0 ? this.session.build(disk, [...outdated, ...rivals]) : plan;
  }

  /** The files that earlier runs wrote or warned of, as far as this run covers their specs. */
  #earlierOutputs(disk: Disk, found: Found): string[] {
    return [...this.#cache.ownTexts.keys()].filter((path) => {
      const writer = disk.summary(path)?.writer;
      return writer !== undefined && found.covers({ path, writer });
    });
  }

  async #pass(changes: Changes): Promise<Pass> {
    const { cwd, paths } = this.session;
    const records = this.#cache.specs;
    const disk = new Disk(this.#cache.summaries);
    const files = trackFiles(disk);
    const found = find(files, cwd, paths);
    sweep(found.temporary);

    const beforeWriting = recorderFor(disk);
    const outdated = found.specs.filter((spec) => !this.#isUpToDate(spec, beforeWriting));
    const isCold = records.size === 0 && this.#cache.ownTexts.size === 0;
    const mayHaveUnknownOutputs =
      isCold || outdated.some((spec) => !records.has(spec) && disk.summary(spec)?.mayNameOutputs);
    const plan = await this.#build(disk, found.specs, outdated);

    changes.savedMeanwhile.clear();
    const results = new Map<string, SpecResult>(found.specs.map((spec) => [spec, records.get(spec)!]));
    changes.followMoves(disk, found.generated);
    const writeErrors = changes.write(disk, plan);
    for (const { spec, outputs, diagnostics } of plan) {
      results.set(spec, { outputs, diagnostics: [...diagnostics, ...writeErrors.get(spec)!] });
    }
    // The folders that git ignores may be huge, so they are searched only for outputs that the cache can't know of.
    const hidden = [
      ...this.#earlierOutputs(disk, found),
      ...(mayHaveUnknownOutputs ? found.generatedInIgnoredFolders() : []),
    ];
    const orphans = findOrphans(files, cwd, [...found.generated, ...hidden], results);
    const empty = emptyPaths(files, cwd, found, results, orphans);
    const deletion = changes.delete(disk, orphans);

    const hasWritten = changes.made.size > 0;
    const afterWriting = hasWritten ? recorderFor(disk) : beforeWriting;
    for (const { spec, reads, outputs } of plan) {
      if (outputs.some((path) => changes.savedMeanwhile.has(path))) records.delete(spec);
      else records.set(spec, { ...results.get(spec)!, reads: [...reads].map(afterWriting) });
    }
    const affected = found.specs.filter(
      (spec) => hasWritten && records.has(spec) && !this.#isUpToDate(spec, afterWriting),
    );
    this.#updateCache(disk, plan.length + orphans.length > 0, results);
    return {
      disk,
      built: plan.length,
      results,
      diagnostics: [...found.diagnostics, ...deletion.errors],
      warnings: [...found.warnings, ...deletion.warnings],
      emptyPaths: empty,
      foundTemporaryFiles: found.temporary.length > 0,
      toRedo: [...changes.savedMeanwhile, ...affected],
    };
  }

  /** A run over the whole package forgets the files that it didn't meet. `argsmith src/a.args` must keep the others. */
  #updateCache(disk: Disk, hasWorked: boolean, results: Pass["results"]): void {
    const { summaries, specs: records, ownTexts } = this.#cache;
    const isWhole = this.session.paths.length === 0 && this.#home === this.session.cwd;
    const hasNewSummaries = [...disk.stamped].some(([path, { stamp }]) => summaries.get(path)?.stamp !== stamp);
    this.#cache.summaries = isWhole ? disk.stamped : new Map([...summaries, ...disk.stamped]);
    if (isWhole) for (const spec of records.keys()) if (!results.has(spec)) records.delete(spec);
    for (const path of ownTexts.keys()) if (disk.kind(path) === "missing") ownTexts.delete(path);
    // A folder without specs is left without a cache.
    this.#isCacheUnsaved ||= hasWorked || (hasNewSummaries && results.size > 0);
  }
}

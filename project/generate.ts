import { type Diagnostic, problem } from "../spec/diagnostics.js";
import { basename, entryOf } from "../spec/paths.js";
import { withLineFeeds } from "../spec/source.js";
import type { Built } from "./build.js";
import { type Cache, cacheFolderOf, loadCache, type Reading, saveAside, saveCache, type SpecRecord } from "./cache.js";
import { Disk } from "./disk.js";
import { decodeLoosely } from "./encoding.js";
import { aboutFile, diagnosticOf, isSpecError } from "./failures.js";
import { find } from "./find.js";
import { emptyPaths, findOrphans, type Orphan } from "./orphans.js";
import { reportOf } from "./outcome.js";
import { codeFolder, packageOf } from "./packages.js";
import type { Planned } from "./plan.js";
import { answerTo, createReader, type Fact } from "./reader.js";
import type { Output, Report } from "./report.js";
import type { Session } from "./session.js";
import { digestOf } from "./summary.js";
import { replaceFile, sweep } from "./write.js";

const MAX_PASSES = 6;

export interface Generated {
  readonly report: Report;
  /** How many specs were built, rather than taken from the cache. */
  readonly built: number;
  /** What the run looked at. */
  readonly disk: Disk;
}

/** Reads each fact once, for as long as nothing is written. */
function readingsOf(disk: Disk): (fact: Fact) => Reading {
  const readings = new Map<Fact, Reading>();
  return (fact) => readings.get(fact) ?? readings.set(fact, [fact, answerTo(disk, fact)]).get(fact)!;
}

const holds = (record: SpecRecord | undefined, read: (fact: Fact) => Reading): boolean =>
  record !== undefined && record.readings.every(([fact, answer]) => read(fact)[1] === answer);

/** Brings the disk up to date, as often as it is asked to. */
export class Generator {
  readonly #folder: string;
  readonly #build: string;
  readonly #cache: Cache;
  #unsaved = false;

  constructor(private readonly session: Session) {
    const reader = createReader(new Disk());
    this.#folder = cacheFolderOf(packageOf(reader, session.cwd));
    this.#build = reader.text(entryOf(codeFolder, "build-id")) ?? "source";
    this.#cache = loadCache(this.#folder, this.#build);
  }

  async run(): Promise<Generated> {
    for (const [spec, { diagnostics }] of this.#cache.specs) {
      if (!diagnostics.every(isSpecError)) this.#cache.specs.delete(spec);
    }
    const changes = new Map<string, Output>();
    for (let [passes, built] = [1, 0]; ; passes++) {
      const pass = await this.#pass(changes);
      built += pass.built;
      if (pass.unsettled.length > 0 && passes < MAX_PASSES) continue;
      const restless = pass.unsettled.map((path) => aboutFile(path, problem("file-keeps-changing", basename(path))));
      const outputs = new Map([...pass.outputs.map((output) => [output.file, output] as const), ...changes]);
      const report = reportOf(this.session.cwd, outputs.values(), [...pass.diagnostics, ...restless]);
      return { report, built, disk: pass.disk };
    }
  }

  save(): void {
    if (this.#unsaved) saveCache(this.#folder, this.#build, this.#cache);
    this.#unsaved = false;
  }

  /** `unsettled` are the files that need another pass: saved by someone meanwhile, or reached by this pass's writes. */
  async #pass(
    changes: Map<string, Output>,
  ): Promise<{ disk: Disk; built: number; outputs: Output[]; diagnostics: Diagnostic[]; unsettled: string[] }> {
    const { cwd, paths } = this.session;
    const { specs: records } = this.#cache;
    const disk = new Disk(this.#cache.files);
    const reader = createReader(disk);
    const found = find(reader, cwd, paths);
    sweep(found.temporary);

    const before = readingsOf(disk);
    const dirty = found.specs.filter((spec) => !holds(records.get(spec), before));
    const earlierOutputs = dirty.flatMap((spec) => records.get(spec)?.outputs ?? []);
    const built = await this.session.build(disk, dirty);
    const unsettled: string[] = [];
    const written = built.map((result) => this.#write(disk, result, changes, unsettled));

    const results = new Map(
      written.map(({ spec, outputs, diagnostics }) => [
        spec,
        { outputs: outputs.map(({ path }) => path), diagnostics },
      ]),
    );
    const resultOf = (spec: string): Omit<SpecRecord, "readings"> => results.get(spec) ?? records.get(spec)!;
    const writes = new Map(
      found.specs.map((spec) => [spec, resultOf(spec).diagnostics[0] ? undefined : resultOf(spec).outputs]),
    );
    const orphans = findOrphans(reader, [...found.generated, ...earlierOutputs], writes);
    const diagnostics = [
      ...found.diagnostics,
      ...found.specs.flatMap((spec) => resultOf(spec).diagnostics),
      ...(paths.length > 0 && changes.size === 0 ? emptyPaths(reader, cwd, found, writes, orphans) : []),
      ...orphans.flatMap((orphan) => this.#delete(disk, orphan, changes, unsettled)),
    ];
    const outputs = found.specs.flatMap((spec) =>
      (writes.get(spec) ?? []).map((file): Output => ({ file, spec, status: "unchanged" })),
    );

    const after = changes.size > 0 ? readingsOf(disk) : before;
    const interrupted = unsettled.length > 0;
    for (const { spec, facts } of written) {
      // What was built beside a file that was being saved may rest on its old text.
      if (interrupted) records.delete(spec);
      else records.set(spec, { ...resultOf(spec), readings: [...facts].map(after) });
    }
    if (changes.size > 0 && !interrupted)
      unsettled.push(...found.specs.filter((spec) => !holds(records.get(spec), after)));
    this.#remember(disk, built.length + orphans.length > 0, found.specs);
    return { disk, built: built.length, outputs, diagnostics, unsettled };
  }

  #write(disk: Disk, built: Built, changes: Map<string, Output>, unsettled: string[]): Built {
    for (const output of built.outputs) {
      const { path, before, after } = output;
      try {
        if (after !== before) {
          const savedAs = this.#keepEdits(output);
          if (!replaceFile(path, before?.bytes, after.bytes, output.kind === "regions")) {
            unsettled.push(path);
            continue;
          }
          disk.changed(path, after.bytes);
          changes.set(path, {
            ...changes.get(path),
            file: path,
            spec: built.spec,
            status: "written",
            ...(savedAs && { savedAs }),
          });
        }
        this.#cache.own.set(path, after.generated.map(digestOf));
      } catch (error) {
        return { ...built, diagnostics: [diagnosticOf(error, path)] };
      }
    }
    return built;
  }

  #isOwn(path: string, text: string): boolean {
    return text.trim() === "" || (this.#cache.own.get(path)?.includes(digestOf(text)) ?? false);
  }

  #keepEdits({ path, before, after }: Planned): string | undefined {
    const isLost = (text: string): boolean => !after.generated.includes(text) && !this.#isOwn(path, text);
    return before?.generated.some(isLost) ? saveAside(this.#folder, path, before.bytes) : undefined;
  }

  #delete(disk: Disk, { path, spec }: Orphan, changes: Map<string, Output>, unsettled: string[]): Diagnostic[] {
    try {
      const bytes = disk.bytes(path);
      if (!bytes || disk.summary(path)?.writer !== spec) return [];
      const isOwn = this.#isOwn(path, withLineFeeds(decodeLoosely(bytes)));
      const savedAs = isOwn ? undefined : saveAside(this.#folder, path, bytes);
      if (replaceFile(path, bytes, undefined)) {
        disk.changed(path, undefined);
        this.#cache.own.delete(path);
        changes.set(path, { file: path, spec, status: "deleted", ...(savedAs && { savedAs }) });
      } else unsettled.push(path);
      return [];
    } catch (error) {
      return [diagnosticOf(error, path)];
    }
  }

  /** A run over the whole package forgets what it didn't meet. Any other keeps it, for the runs that will. */
  #remember(disk: Disk, changed: boolean, specs: readonly string[]): void {
    const { files, specs: records } = this.#cache;
    const isWhole = this.session.paths.length === 0 && this.#folder === cacheFolderOf(this.session.cwd);
    const learnt = [...disk.stamped].some(([path, { stamp }]) => files.get(path)?.stamp !== stamp);
    this.#cache.files = isWhole ? disk.stamped : new Map([...files, ...disk.stamped]);
    const current = new Set(specs);
    if (isWhole) for (const spec of records.keys()) if (!current.has(spec)) records.delete(spec);
    // A folder without specs is left without a cache.
    this.#unsaved ||= changed || (learnt && specs.length > 0);
  }
}

export async function generateOnce(session: Session): Promise<Report> {
  const generator = new Generator(session);
  const { report } = await generator.run();
  generator.save();
  return report;
}

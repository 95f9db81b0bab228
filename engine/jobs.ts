import type { Diagnostic } from "../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../base/maps.js";
import { dirname, specOf } from "../base/paths.js";
import type { Source } from "../base/source.js";
import type { Draft, Expansion } from "../generators/draft.js";
import type { Environment } from "../generators/environment.js";
import { expandSpec } from "../generators/expand.js";
import type { Reply } from "../reflect/protocol/index.js";
import { type Config, configOf } from "./config.js";
import { environmentOf, readSpec } from "./environment.js";
import { diagnosticOf } from "./errors.js";
import { type Files, otherCaseOf } from "./files.js";
import type { Host } from "./host.js";
import { packageOf } from "./packages.js";
import { type Read, type TrackedFiles, trackFiles } from "./tracked-files.js";

/** The work on one spec. It is expanded at once, and again whenever the compiler has answered some of its questions. */
export class Job {
  readonly files: TrackedFiles;
  readonly source: Source;
  readonly config: Config;
  /** Undefined if the spec or its config can't be read. */
  readonly environment: Environment | undefined;
  /** After an error its drafts are incomplete: an editor may show them, and `drafts` leaves them out. */
  expansion: Expansion = { drafts: [], diagnostics: [], queries: [] };
  /** The compiler's replies so far, by question key. */
  readonly replies = new Map<string, Reply>();
  /** The paths that the compiler looked at to give those replies. */
  readonly pathsSeen = new Set<string>();
  /** The jobs whose outputs it depends on. */
  readonly dependencies = new Set<Job>();

  constructor(host: Host, path: string) {
    this.files = trackFiles(host.files);
    this.source = { path, text: "" };
    this.config = { folder: dirname(path) };
    try {
      this.source = readSpec(this.files, path) ?? this.source;
      this.config = configOf(this.files, dirname(path));
      this.environment = { ...environmentOf(host, this.files, this.config), replies: this.replies };
    } catch (error) {
      this.fail(error);
    }
    this.expand();
  }

  expand(): void {
    try {
      if (this.environment) this.expansion = expandSpec(this.source, this.environment);
    } catch (error) {
      this.fail(error);
    }
  }

  fail(error: unknown): void {
    this.expansion = { drafts: [], diagnostics: [diagnosticOf(error, this.source.path)], queries: [] };
  }

  /** It has questions for the compiler. */
  get isWaiting(): boolean {
    return this.expansion.queries.length > 0;
  }

  get hasFailed(): boolean {
    return !this.isWaiting && this.expansion.diagnostics.length > 0;
  }

  /** The drafts that may be written: none while it waits, or after an error. */
  get drafts(): readonly Draft[] {
    return this.isWaiting || this.hasFailed ? [] : this.expansion.drafts;
  }

  /** To save time, expansion doesn't parse a plain ladder. Ask this unless a strict formatter has accepted the drafts. */
  syntaxErrors(): Diagnostic[] {
    return this.drafts.flatMap((draft) => draft.checkSyntax?.() ?? []);
  }

  /** The paths of its `@expand … to "PATH"` files, as far as they are known. */
  get namedOutputs(): string[] {
    if (this.isWaiting) return this.expansion.queries.slice(1).map(({ path }) => path);
    return this.drafts.filter(isNamed).map(({ path }) => path);
  }

  /** This job, and all that it depends on, directly or not. */
  withDependencies(): Job[] {
    const jobs = new Set<Job>([this]);
    for (const { dependencies } of jobs) for (const dependency of dependencies) jobs.add(dependency);
    return [...jobs];
  }

  /** All that its outputs depend on, also through the outputs of other specs. */
  allReads(): Set<Read> {
    return new Set(this.withDependencies().flatMap(({ files }) => [...files.reads]));
  }
}

/** Whether the draft is that of an `@expand … to "PATH"`, and not the spec's own output. */
export const isNamed = (draft: Draft): boolean => draft.kind === "file" && draft.namedAt !== undefined;

/** The jobs of one run: those of the specs that were asked for, and of each spec whose output one of them may read. */
export class Jobs {
  readonly #bySpec = new Map<string, Job>();
  readonly #searchedPackages = new Set<string>();
  /** By the path of each `@expand … to "PATH"` that is known so far: the jobs that write it. */
  readonly namedOutputs = new Map<string, Set<Job>>();

  constructor(readonly host: Host) {}

  get all(): Job[] {
    return [...this.#bySpec.values()];
  }

  /** The job of a spec. The first call starts it. */
  of(spec: string): Job {
    return getOrAdd(this.#bySpec, spec, () => this.#noteNamedOutputs(new Job(this.host, spec)));
  }

  ifStarted(spec: string | undefined): Job | undefined {
    return spec === undefined ? undefined : this.#bySpec.get(spec);
  }

  expandAgain(job: Job): void {
    job.expand();
    this.#noteNamedOutputs(job);
  }

  /** The jobs that may write `path`: `a.args` for `a.gen.ts`, the spec in its header, its own regions, or a `to "PATH"`. */
  possibleWriters(files: Files, path: string): Job[] {
    const specs = [specOf(path), files.summary(path)?.writer, path];
    // After `Foo.args` was renamed to `foo.args`, the header still has the old name, and macOS still finds a file by it.
    const exists = (spec: string): boolean => files.summary(spec)?.isSpec === true && !otherCaseOf(files, spec);
    const jobs = specs.flatMap((spec) => (spec && exists(spec) ? [this.of(spec)] : []));
    return [...new Set([...jobs, ...(this.namedOutputs.get(path) ?? [])])];
  }

  /** `@expand … to "x.ts"` may create a file that `job` imports, so those specs are expanded before the compiler looks. */
  startSpecsThatNameOutputs(job: Job): void {
    const { files } = this.host;
    const folder = packageOf(files, dirname(job.source.path));
    if (this.#searchedPackages.has(folder)) return;
    this.#searchedPackages.add(folder);
    for (const spec of this.host.findSpecs(folder)) if (files.summary(spec)?.mayNameOutputs) this.of(spec);
  }

  #noteNamedOutputs(job: Job): Job {
    for (const path of job.namedOutputs) getOrAdd(this.namedOutputs, path, () => new Set()).add(job);
    return job;
  }
}

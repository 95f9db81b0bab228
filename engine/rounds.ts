// Expands specs until none is open. One spec's target may be another's output, so the compiler reads through an overlay
// that expands further specs on demand, and the open ones among them join the rounds.
import { expand } from "../generators/expand.js";
import type { Draft, Expansion } from "../generators/expansion.js";
import type { Reflector, Reply, PartialDraft } from "../reflect/protocol/index.js";
import { dirname, specOf } from "../base/paths.js";
import type { Source } from "../base/source.js";
import { type Config, configOf } from "./config.js";
import type { Disk } from "../node/host/disk.js";
import { environmentOf, readSpec } from "./environment.js";
import { diagnosticOf } from "./failures.js";
import { findNamers } from "../node/find/find.js";
import { createOverlay } from "./overlay.js";
import { packageOf } from "./packages.js";
import { trackFiles, type Fact, type TrackedFiles } from "./tracked-files.js";

/** One spec on its way through the rounds. */
export interface Job {
  source: Source;
  config: Config;
  expansion: Expansion;
  readonly reader: TrackedFiles;
  readonly replies: Map<string, Reply>;
  /** The paths that the compiler asked about on its behalf. */
  readonly asked: Set<string>;
  /** The jobs whose outputs it has seen. */
  readonly uses: Set<Job>;
  /** Parses its draft, if that went unparsed. A syntax error then makes it a failed job. */
  readonly confirm: () => void;
}

type OpenJob = Job & { expansion: Extract<Expansion, { kind: "open" }> };

const isOpen = (job: Job): job is OpenJob => job.expansion.kind === "open";
export const draftsOf = ({ expansion }: Job): readonly Draft[] => (expansion.kind === "done" ? expansion.drafts : []);

const partialDraftsOf = ({ expansion }: Job): readonly PartialDraft[] =>
  expansion.kind === "open" ? [expansion.partial, ...expansion.named] : [];

function namedOutputsOf(job: Job): string[] {
  if (isOpen(job)) return job.expansion.named.map(({ path }) => path);
  return draftsOf(job).flatMap((draft) => (draft.kind === "file" && draft.namedAt ? [draft.path] : []));
}

function reachOf(job: Job): Set<Job> {
  const reach = new Set([job]);
  for (const { uses } of reach) for (const used of uses) reach.add(used);
  return reach;
}

/** All that a job's outputs depend on, also through the outputs of others. */
export const factsOf = (job: Job): Set<Fact> => new Set([...reachOf(job)].flatMap(({ reader }) => [...reader.facts]));

export class Rounds {
  readonly #jobs = new Map<string, Job>();
  /** The writers of each named output that is known so far. */
  readonly named = new Map<string, Set<Job>>();
  readonly #searched = new Set<string>();
  #newlyNamed: string[] = [];

  constructor(
    private readonly disk: Disk,
    private readonly loadReflector: () => Promise<Reflector>,
  ) {}

  /** The job of a spec, expanded at least once. */
  job(path: string): Job {
    const known = this.#jobs.get(path);
    if (known) return known;
    const job: Job = {
      source: { path, text: "" },
      config: { folder: dirname(path) },
      expansion: { kind: "done", drafts: [] },
      reader: trackFiles(this.disk),
      replies: new Map(),
      asked: new Set(),
      uses: new Set(),
      confirm: () => this.#confirm(job),
    };
    this.#jobs.set(path, job);
    this.#expand(job, true);
    return job;
  }

  #expand(job: Job, first = false): void {
    const { reader, replies } = job;
    try {
      if (first) {
        job.source = readSpec(this.disk, reader, job.source.path) ?? job.source;
        job.config = configOf(reader, dirname(job.source.path));
      }
      job.expansion = expand(job.source, environmentOf(this.disk, reader, job.config, replies), first);
    } catch (error) {
      job.expansion = { kind: "failed", diagnostics: [diagnosticOf(error, job.source.path)] };
    }
    for (const path of namedOutputsOf(job)) {
      if (!this.named.has(path)) this.#newlyNamed.push(path);
      this.named.set(path, (this.named.get(path) ?? new Set<Job>()).add(job));
    }
  }

  #confirm(job: Job): void {
    const { expansion } = job;
    if (expansion.kind !== "done" || !expansion.isUnparsed) return;
    this.#expand(job);
    // The text is the same, and the formatter may be at work on the first draft.
    if (job.expansion.kind === "done") job.expansion = { kind: "done", drafts: expansion.drafts };
  }

  /** The jobs that may write `path`: by its name, by its header, by its regions, or as a named output. */
  candidatesFor(reader: TrackedFiles, path: string): Job[] {
    const { role, writer } = reader.summary(path) ?? {};
    const specs = [specOf(path), writer, role && path].filter((spec) => spec && reader.summary(spec)?.role);
    return [...new Set([...specs.map((spec) => this.job(spec!)), ...(this.named.get(path) ?? [])])];
  }

  /** On a clean tree, nothing but the spec that names an output tells that it will exist. */
  #expandNamers(job: Job): void {
    const folder = packageOf(trackFiles(this.disk), dirname(job.source.path));
    if (this.#searched.has(folder)) return;
    this.#searched.add(folder);
    for (const spec of findNamers(trackFiles(this.disk), folder)) this.job(spec);
  }

  /** Starts those jobs again that were told of a missing file which has since become a named output. */
  #askAgain(): void {
    const paths = this.#newlyNamed;
    this.#newlyNamed = [];
    if (paths.length === 0) return;
    const writers = new Set(paths.flatMap((path) => [...this.named.get(path)!]));
    const placesOf = (path: string): string[] =>
      this.disk.kind(path) === "missing" && dirname(path) !== path ? [path, ...placesOf(dirname(path))] : [path];
    const places = new Set(paths.flatMap(placesOf));
    const misled = (job: Job): boolean => !writers.has(job) && [...places].some((place) => job.asked.has(place));
    const restarts = [...this.#jobs.values()].filter((job) => !writers.has(job) && [...reachOf(job)].some(misled));
    for (const job of restarts) {
      job.replies.clear();
      job.asked.clear();
      this.#expand(job);
    }
  }

  /** Puts the questions of jobs that share a `tsconfig`, and gives the jobs that got a new reply. */
  async #ask(reflector: Reflector, jobs: readonly OpenJob[], last: boolean): Promise<Job[]> {
    const overlay = createOverlay(this.disk, this);
    const partials = jobs.flatMap(partialDraftsOf);
    const result = await reflector.answer({ partials, files: overlay.view, tsconfig: jobs[0]!.config.tsconfig, last });
    return jobs.filter((job) => {
      const own = partialDraftsOf(job);
      for (const { path } of own) for (const read of result.reads[path] ?? []) overlay.charge(read, job);
      const before = job.replies.size;
      for (const key of own.flatMap(({ pending }) => pending).flatMap(({ questions }) => Object.keys(questions))) {
        const reply = result.replies[key];
        if (reply) job.replies.set(key, reply);
      }
      return job.replies.size > before;
    });
  }

  async settle(): Promise<void> {
    const openJobs = (): OpenJob[] => [...this.#jobs.values()].filter(isOpen);
    for (let last = false; ;) {
      for (const job of openJobs()) this.#expandNamers(job);
      this.#askAgain();
      const open = openJobs();
      if (open.length === 0) return;
      const reflector = await this.loadReflector().catch((error: unknown) => open.forEach((job) => fail(job, error)));
      if (!reflector) return;
      const answered: Job[] = [];
      for (const tsconfig of new Set(open.map(({ config }) => config.tsconfig))) {
        const group = open.filter(({ config }) => config.tsconfig === tsconfig);
        try {
          answered.push(...(await this.#ask(reflector, group, last)));
        } catch (error) {
          answered.push(...(await this.#askAlone(reflector, group, last, error)));
        }
      }
      const joined = openJobs().length > open.length;
      for (const job of answered) this.#expand(job);
      const stuck: boolean = answered.length === 0 && !joined;
      if (stuck && last) for (const job of openJobs()) fail(job, "a question about the code got no reply");
      last = stuck;
    }
  }

  /** After the compiler has thrown, finds the specs that make it throw, so that the others still generate. */
  async #askAlone(reflector: Reflector, jobs: readonly OpenJob[], last: boolean, error: unknown): Promise<Job[]> {
    const answered: Job[] = [];
    for (const job of jobs) {
      try {
        if (jobs.length === 1) throw error;
        answered.push(...(await this.#ask(reflector, [job], last)));
      } catch (own) {
        fail(job, own);
      }
    }
    return answered;
  }
}

function fail(job: Job, error: unknown): void {
  job.expansion = { kind: "failed", diagnostics: [diagnosticOf(error, job.source.path)] };
}

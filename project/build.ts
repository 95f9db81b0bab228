// The part of a run that expands and formats. A run in which nothing has changed never loads it.
import type { Reflector } from "../reflect/interface.js";
import type { Disk } from "./disk.js";
import { diagnosticOf, reasonOf } from "./failures.js";
import { Formatter } from "./format/formatter.js";
import type { SpecResult } from "./outcome.js";
import { plan, type Planned } from "./plan.js";
import type { Fact } from "./reader.js";
import { draftsOf, factsOf, type Job, Rounds } from "./rounds.js";

export interface Built extends SpecResult {
  readonly spec: string;
  /** Empty where there are diagnostics: a spec writes all of its outputs or none. */
  readonly planned: readonly Planned[];
  readonly facts: ReadonlySet<Fact>;
}

async function loadReflector(): Promise<Reflector> {
  try {
    return (await import("../reflect/index.js")).createReflector();
  } catch (cause) {
    throw new Error(`The compiler could not be loaded: ${reasonOf(cause).split("\n")[0]}`, { cause });
  }
}

/** Keeps the compiler and the formatter warm from one run to the next. */
export class Builder {
  readonly #formatter = new Formatter();
  #reflector: Promise<Reflector> | undefined;

  async build(disk: Disk, specs: readonly string[], onBuilt: () => void): Promise<Built[]> {
    const rounds = new Rounds(disk, () => (this.#reflector ??= loadReflector()));
    const first = rounds.job(specs[0]!);
    this.#formatter.prepare(first.config.formatter === "oxfmt" ? 0 : specs.length);
    const jobs = specs.map((spec) => rounds.job(spec));
    await rounds.settle();
    // Whoever else may write one of these paths must be settled too, to tell whether there are two writers.
    for (const job of jobs) for (const { path } of draftsOf(job)) rounds.candidatesFor(job.reader, path);
    await rounds.settle();
    return Promise.all(jobs.map((job) => this.#finish(rounds, job).finally(onBuilt)));
  }

  async #finish(rounds: Rounds, job: Job): Promise<Built> {
    const spec = job.source.path;
    const results = await plan(rounds, this.#formatter, job);
    const diagnostics = [
      ...(job.expansion.kind === "failed" ? job.expansion.diagnostics : []),
      ...results.flatMap((result) => (result.status === "rejected" ? [diagnosticOf(result.reason, spec)] : [])),
    ];
    const planned = results.flatMap((result) =>
      result.status === "fulfilled" && !diagnostics[0] ? [result.value] : [],
    );
    return { spec, planned, outputs: draftsOf(job).map(({ path }) => path), diagnostics, facts: factsOf(job) };
  }

  close(): Promise<void> {
    return this.#formatter.close();
  }
}

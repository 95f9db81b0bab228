// The part of a run that expands and formats. A run in which nothing has changed never loads it.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Draft } from "../generators/expansion.js";
import type { Reflector } from "../reflect/protocol/index.js";
import type { Disk } from "../node/host/disk.js";
import { diagnosticOf } from "./failures.js";
import { reasonOf } from "./outcome.js";
import { Formatter } from "../node/format/formatter.js";
import { mustOwnPath } from "./guards.js";
import type { SpecResult } from "./outcome.js";
import { plan, type Planned } from "./plan.js";
import type { Fact } from "./tracked-files.js";
import { draftsOf, factsOf, type Job, Rounds } from "./rounds.js";

export interface Built extends SpecResult {
  readonly spec: string;
  /** Empty where there are diagnostics: a spec writes all of its outputs or none. */
  readonly planned: readonly Planned[];
  readonly facts: ReadonlySet<Fact>;
}

async function loadReflector(): Promise<Reflector> {
  try {
    return (await import("../reflect/ts6/index.js")).createReflector();
  } catch (cause) {
    throw new Error(`The compiler could not be loaded: ${reasonOf(cause).split("\n")[0]}`, { cause });
  }
}

async function resultOf(job: Job, plans: readonly Promise<Planned>[]): Promise<Built> {
  const spec = job.source.path;
  const results = await Promise.allSettled(plans);
  const refusals = results.flatMap((result) =>
    result.status === "rejected" ? [diagnosticOf(result.reason, spec)] : [],
  );
  // A syntax error is told by its place in the spec, and not in the formatter's words.
  if (refusals.length > 0) job.confirm();
  const diagnostics = job.expansion.kind === "failed" ? job.expansion.diagnostics : refusals;
  const planned = results.flatMap((result) => (result.status === "fulfilled" && !diagnostics[0] ? [result.value] : []));
  return { spec, planned, outputs: draftsOf(job).map(({ path }) => path), diagnostics, facts: factsOf(job) };
}

/** Keeps the compiler and the formatter warm from one run to the next. */
export class Builder {
  readonly #formatter = new Formatter();
  #reflector: Promise<Reflector> | undefined;

  async build(disk: Disk, specs: readonly string[], onProgress: (built: number) => void): Promise<Built[]> {
    const rounds = new Rounds(disk, () => (this.#reflector ??= loadReflector()));
    this.#formatter.prepare(rounds.job(specs[0]!).config.formatter === "oxfmt" ? 0 : specs.length);

    // An output beside its spec goes to the formatter at once, so that other threads work while this one expands.
    const early = new Map<Draft, Promise<Planned>>();
    const done = new Set<Job>();
    const count = (job: Job): void => onProgress(done.add(job).size);
    const jobs: Job[] = [];
    for (const spec of specs) {
      const job = rounds.job(spec);
      jobs.push(job);
      for (const draft of draftsOf(job).filter((draft) => draft.kind === "regions" || !draft.namedAt)) {
        early.set(draft, plan(this.#formatter, job, draft));
        void Promise.allSettled([early.get(draft)]).then(() => count(job));
      }
      await nextTurn();
    }

    await rounds.settle();
    // Whoever else may write one of these paths must be settled too, to tell whether there are two writers.
    for (const job of jobs) for (const { path } of draftsOf(job)) rounds.candidatesFor(job.reader, path);
    await rounds.settle();

    const planOf = async (job: Job, draft: Draft): Promise<Planned> => {
      mustOwnPath(rounds, job, draft);
      return early.get(draft) ?? plan(this.#formatter, job, draft);
    };
    const built = await Promise.all(
      jobs.map((job) =>
        resultOf(
          job,
          draftsOf(job).map((draft) => planOf(job, draft)),
        ).finally(() => count(job)),
      ),
    );
    await Promise.allSettled(early.values());
    return built;
  }

  close(): Promise<void> {
    return this.#formatter.close();
  }
}

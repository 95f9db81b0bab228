import { dirname, specOf } from "../base/paths.js";
import type { Files } from "./files.js";
import type { Host } from "./host.js";
import { Job } from "./job.js";
import { packageOf } from "./packages.js";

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
    if (!this.#bySpec.has(spec)) {
      this.#bySpec.set(spec, new Job(this.host, spec));
      this.#noteNamedOutputs(this.#bySpec.get(spec)!);
    }
    return this.#bySpec.get(spec)!;
  }

  expandAgain(job: Job): void {
    job.expand();
    this.#noteNamedOutputs(job);
  }

  /** The jobs that may write `path`: `a.args` for `a.gen.ts`, the spec in its header, its own regions, or a `to "PATH"`. */
  possibleWriters(files: Files, path: string): Job[] {
    const specs = [specOf(path), files.summary(path)?.writer, path];
    const jobs = specs.flatMap((spec) => (spec && files.summary(spec)?.isSpec ? [this.of(spec)] : []));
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

  #noteNamedOutputs(job: Job): void {
    for (const path of job.namedOutputs) {
      this.namedOutputs.set(path, (this.namedOutputs.get(path) ?? new Set<Job>()).add(job));
    }
  }
}

// From the paths of specs to a plan of what belongs in each file. Nothing here writes: generating carries the plan out,
// and checking compares it with what is there.
import type { Host } from "./host.js";
import { Jobs } from "./jobs.js";
import { type Plan, Planner } from "./plan.js";
import { answerQuestions } from "./rounds.js";

/** `onProgress` is told how many of the specs are done. */
export async function build(host: Host, specs: readonly string[], onProgress?: (done: number) => void): Promise<Plan> {
  const jobs = new Jobs(host);
  const planner = new Planner(jobs, onProgress);
  for (const spec of specs) {
    planner.startFormatting(jobs.of(spec));
    await host.pause();
  }
  await answerQuestions(jobs);

  // Two specs may not write one file. Telling that takes the drafts of every other spec that may write these.
  for (const job of specs.map((spec) => jobs.of(spec))) {
    for (const { path } of job.drafts) jobs.possibleWriters(job.files, path);
  }
  await answerQuestions(jobs);

  return Promise.all(specs.map((spec) => planner.plan(jobs.of(spec))));
}

/** The first half of `build`, for an editor: `of(spec).expansion` has unformatted drafts, even after an error. */
export async function expandSpecs(host: Host, specs: readonly string[]): Promise<Jobs> {
  const jobs = new Jobs(host);
  for (const spec of specs) jobs.of(spec);
  await answerQuestions(jobs);
  return jobs;
}

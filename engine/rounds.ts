// A spec that reads types, as `@forward` does, expands to questions. Each round puts the questions of all waiting specs
// to the compiler, and expands those specs again with the replies. It may take several rounds, since one spec's target
// may be another's output.
import { dirname } from "../base/paths.js";
import type { Files } from "./files.js";
import type { Job, Jobs } from "./jobs.js";
import { createOverlay } from "./overlay.js";

/** Goes on until no job waits. */
export async function answerQuestions(jobs: Jobs): Promise<void> {
  const waitingJobs = (): Job[] => jobs.all.filter((job) => job.isWaiting);
  const knownOutputs = new Set<string>();
  // After a round with no reply comes a last one, in which the compiler reports what is stuck, such as a cycle.
  for (let isLast = false; ;) {
    for (const job of waitingJobs()) jobs.startSpecsThatNameOutputs(job);
    const newOutputs = [...jobs.namedOutputs.keys()].filter((path) => !knownOutputs.has(path));
    for (const path of newOutputs) knownOutputs.add(path);
    restartJobsThatMissed(jobs, newOutputs);

    const waiting = waitingJobs();
    if (waiting.length === 0) return;
    const answered: Job[] = [];
    for (const tsconfig of new Set(waiting.map(({ config }) => config.tsconfig))) {
      const group = waiting.filter(({ config }) => config.tsconfig === tsconfig);
      answered.push(...(await askOrFail(jobs, group, isLast)));
    }
    const isStuck: boolean = answered.length === 0 && waitingJobs().every((job) => waiting.includes(job));
    for (const job of answered) jobs.expandAgain(job);
    if (isStuck && isLast) for (const job of waitingJobs()) job.fail("a question about the code got no reply");
    isLast = isStuck;
  }
}

/** If the compiler throws, each job is tried alone, so that only the spec that causes it fails. */
async function askOrFail(jobs: Jobs, group: readonly Job[], isLast: boolean): Promise<Job[]> {
  try {
    return await ask(jobs, group, isLast);
  } catch (error) {
    const answered: Job[] = [];
    if (group.length === 1) group[0]!.fail(error);
    else for (const job of group) answered.push(...(await askOrFail(jobs, [job], isLast)));
    return answered;
  }
}

/** Puts the questions of jobs whose configs name the same `tsconfig`, and gives the jobs that got a new reply. */
async function ask(jobs: Jobs, group: readonly Job[], last: boolean): Promise<Job[]> {
  const reflector = await jobs.host.reflector();
  const overlay = createOverlay(jobs);
  const partials = group.flatMap(({ expansion }) => expansion.queries);
  const result = await reflector.answer({ partials, files: overlay.view, tsconfig: group[0]!.config.tsconfig, last });
  return group.filter((job) => {
    const repliesBefore = job.replies.size;
    for (const { path, pending } of job.expansion.queries) {
      for (const seen of result.reads[path] ?? []) overlay.addDependency(job, seen);
      for (const key of pending.flatMap(({ questions }) => Object.keys(questions))) {
        const reply = result.replies[key];
        if (reply) job.replies.set(key, reply);
      }
    }
    return job.replies.size > repliesBefore;
  });
}

/** The compiler may have been told that `x.ts` doesn't exist, before some spec turned out to write it. */
function restartJobsThatMissed(jobs: Jobs, outputs: readonly string[]): void {
  if (outputs.length === 0) return;
  const writers = new Set(outputs.flatMap((path) => [...jobs.namedOutputs.get(path)!]));
  const changed = [...new Set(outputs.flatMap((path) => pathsChangedByWriting(jobs.host.files, path)))];
  const missed = (job: Job): boolean => !writers.has(job) && changed.some((path) => job.pathsSeen.has(path));
  for (const job of jobs.all.filter((job) => !writers.has(job) && job.withDependencies().some(missed))) {
    job.replies.clear();
    job.pathsSeen.clear();
    jobs.expandAgain(job);
  }
}

/** The file, each folder that has to be made for it, and the folder that gets a new entry. */
function pathsChangedByWriting(files: Files, path: string): string[] {
  const isNew = files.kind(path) === "missing" && dirname(path) !== path;
  return isNew ? [path, ...pathsChangedByWriting(files, dirname(path))] : [path];
}

// Decides which of a round's questions get their reply now. One that another hole might still change is held back for
// as long as a surer one can go first, so an error is reported only once nothing else could mend it.
import { problem } from "../../base/diagnostics/diagnostics.js";
import { dirname, relative } from "../../base/paths.js";
import type { QueryContext } from "./queries/context.js";
import type { PendingDirective, Reply } from "../protocol/index.js";

export interface Trial extends Pick<QueryContext, "blockers" | "hopes" | "doubts"> {
  readonly key: string;
  readonly hole: PendingDirective;
  readonly reply: Reply;
}

const [SURE, SHADOWED, INCOMPLETE, REFUSED, BLOCKED] = [0, 1, 2, 3, 4];

function rankOf({ reply, blockers, hopes, doubts }: Trial): number {
  if (blockers.size > 0) return BLOCKED;
  if (reply.kind === "problem") return REFUSED;
  if (doubts.has("incomplete") || hopes.size > 0) return INCOMPLETE;
  return doubts.has("shadowed") ? SHADOWED : SURE;
}

/** The holes from one of `firsts` back to the trial's own, each blocked by the next. */
function cycleThrough(
  trials: ReadonlyMap<string, Trial>,
  trial: Trial,
  firsts: Iterable<PendingDirective>,
): PendingDirective[] | undefined {
  const paths = new Map([...firsts].map((hole) => [hole, [trial.hole]]));
  for (const [hole, path] of paths) {
    if (hole.questions.has(trial.key)) return path;
    for (const key of hole.questions.keys()) {
      for (const next of trials.get(key)?.blockers ?? []) if (!paths.has(next)) paths.set(next, [...path, hole]);
    }
  }
  return undefined;
}

/**
 * A missing name is a typo, unless a `*` would pass it on from a directive that waits for this one:
 * `@forward f to b.f` in one file, and `@forward * to a` in the other.
 */
function cycleOf(trials: ReadonlyMap<string, Trial>, trial: Trial): PendingDirective[] | undefined {
  for (const [hole, names] of trial.blockers.size > 0 ? [] : trial.hopes) {
    const cycle = cycleThrough(trials, trial, [hole]);
    if (cycle?.some(({ declares }) => declares?.some((name) => names.has(name)))) return cycle;
  }
  return cycleThrough(trials, trial, trial.blockers);
}

function cycleReply(cycle: readonly PendingDirective[]): Reply {
  const folder = dirname(cycle[0]!.origin.file);
  const places = cycle.map(({ origin: { file, line, column } }) => `${relative(folder, file)}:${line}:${column}`);
  return { kind: "problem", problem: problem("target-cycle", places) };
}

/** `expectsMore` says that the program holds open files which have yet to join the rounds. */
export function chooseReplies(all: readonly Trial[], expectsMore: boolean): Map<string, Reply> {
  const trials = new Map(all.map((trial) => [trial.key, trial]));
  const best = all.reduce((least, trial) => Math.min(least, rankOf(trial)), expectsMore ? SURE : BLOCKED);
  const replies = new Map<string, Reply>();
  for (const trial of all.filter((it) => rankOf(it) === best)) {
    const cycle = best >= INCOMPLETE ? cycleOf(trials, trial) : undefined;
    if (cycle) replies.set(trial.key, cycleReply(cycle));
    else if (best !== BLOCKED) replies.set(trial.key, trial.reply);
  }
  // These wait for a hole under another config's `tsconfig`, which in turn waits for them.
  if (replies.size === 0 && !expectsMore) {
    for (const { key, hole, blockers } of all) replies.set(key, cycleReply([hole, ...blockers]));
  }
  return replies;
}

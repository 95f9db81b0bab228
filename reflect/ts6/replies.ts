// Decides which of a round's questions get their reply now. `@forward f to b.f` finds no `f` while `b`'s own `@forward *`
// is pending, so only the surest answers are given in each round, and an error only once nothing else could mend it.
import { problem } from "../../base/diagnostics/diagnostics.js";
import { dirname, relative } from "../../base/paths.js";
import type { PendingDirective, Reply } from "../protocol/index.js";
import type { Dependencies } from "./queries/context.js";

/** The reply that a question would get in this round. */
export interface Attempt {
  readonly key: string;
  readonly directive: PendingDirective;
  readonly reply: Reply;
  readonly dependencies: Dependencies;
}

type AttemptsByKey = ReadonlyMap<string, Attempt>;

/** From the surest answer to the least sure. */
const [SURE, SHADOWED, INCOMPLETE, REFUSED, WAITING] = [0, 1, 2, 3, 4];

function rankOf({ reply, dependencies: { waitsFor, missingNames, mayImprove } }: Attempt): number {
  if (waitsFor.size > 0) return WAITING;
  if (reply.kind === "problem") return REFUSED;
  if (mayImprove.has("incomplete") || missingNames.size > 0) return INCOMPLETE;
  return mayImprove.has("shadowed") ? SHADOWED : SURE;
}

/** The shortest chain of directives, each waiting for the next, that leads from one of `starts` back to the attempt. */
function cycleThrough(
  attempts: AttemptsByKey,
  attempt: Attempt,
  starts: Iterable<PendingDirective>,
): PendingDirective[] | undefined {
  const chains = new Map([...starts].map((start) => [start, [attempt.directive]]));
  for (const [directive, chain] of chains) {
    if (attempt.key in directive.questions) return chain;
    for (const key of Object.keys(directive.questions)) {
      for (const next of attempts.get(key)?.dependencies.waitsFor ?? []) {
        if (!chains.has(next)) chains.set(next, [...chain, directive]);
      }
    }
  }
  return undefined;
}

/**
 * A missing name is a typo, unless a `*` would pass it on from a directive that waits for this one:
 * `@forward f to b.f` in one file, and `@forward * to a` in the other.
 */
function cycleOf(attempts: AttemptsByKey, attempt: Attempt): PendingDirective[] | undefined {
  const { waitsFor, missingNames } = attempt.dependencies;
  if (waitsFor.size > 0) return cycleThrough(attempts, attempt, waitsFor);
  for (const [directive, names] of missingNames) {
    const cycle = cycleThrough(attempts, attempt, [directive]);
    if (cycle?.some(({ declares }) => declares?.some((name) => names.has(name)))) return cycle;
  }
  return undefined;
}

function cycleReply(cycle: readonly PendingDirective[]): Reply {
  const folder = dirname(cycle[0]!.origin.file);
  const places = cycle.map(({ origin: { file, line, column } }) => `${relative(folder, file)}:${line}:${column}`);
  return { kind: "problem", problem: problem("target-cycle", places) };
}

/** `expectsMore`: an import has led to a partial draft whose questions come only in the next round. */
export function chooseReplies(all: readonly Attempt[], expectsMore: boolean): Record<string, Reply> {
  const attempts = new Map(all.map((attempt) => [attempt.key, attempt]));
  const best = all.reduce((least, attempt) => Math.min(least, rankOf(attempt)), expectsMore ? SURE : WAITING);
  const replies: Record<string, Reply> = {};
  for (const attempt of all.filter((it) => rankOf(it) === best)) {
    const cycle = best >= INCOMPLETE ? cycleOf(attempts, attempt) : undefined;
    if (cycle) replies[attempt.key] = cycleReply(cycle);
    else if (best !== WAITING) replies[attempt.key] = attempt.reply;
  }
  // These wait for a directive under another config's `tsconfig`, which in turn waits for them.
  if (Object.keys(replies).length === 0 && !expectsMore) {
    for (const { key, directive, dependencies } of all)
      replies[key] = cycleReply([directive, ...dependencies.waitsFor]);
  }
  return replies;
}

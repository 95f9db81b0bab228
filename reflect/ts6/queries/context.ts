// The state of answering one question.
import { problem, type ErrorCode, type Problem } from "../../../base/diagnostics/diagnostics.js";
import type { TS } from "../compiler.js";
import type { PendingDirective } from "../../protocol/index.js";
import type { Checker } from "../internals.js";
import { shown, type Probe } from "./probes.js";
import type { Compilation } from "../program/program.js";

export interface QueryContext {
  readonly compilation: Compilation;
  readonly checker: Checker;
  readonly probe: Probe;
  readonly file: TS.SourceFile;
  /** The program's other holes. */
  readonly others: readonly Probe[];
  /** Holes that will change the answer. */
  readonly blockers: Set<PendingDirective>;
  /** Holes that don't yet know what they declare, and the names that were looked for in vain where they stand. */
  readonly hopes: Map<PendingDirective, Set<string>>;
  /** Why an answer might be better once other holes are filled. */
  readonly doubts: Set<"shadowed" | "incomplete">;
  /** Code that has been searched for holes. */
  readonly searched: Set<TS.Node>;
  /** How the output names each symbol so far, or undefined where it can't. */
  readonly names: Map<TS.Symbol, Map<string, string | undefined>>;
}

/** Ends the work on a question, on one member, or on one way of writing a type. */
export class Refusal {
  constructor(readonly problem: Problem) {}
}

export function refuse<Code extends ErrorCode>(...details: Parameters<typeof problem<Code>>): never {
  throw new Refusal(problem(...details));
}

/** Gives a refusal as a value. */
export function attempt<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The first way that isn't refused for want of a name. If all are, the first refusal stands. */
export function firstNameable<Result>(ways: readonly (() => Result | undefined)[]): Result {
  let first: Refusal | undefined;
  for (const way of ways) {
    const result = attempt(way);
    if (result instanceof Refusal) {
      if (result.problem.code !== "unnameable-type") throw result;
      first ??= result;
    } else if (result !== undefined) return result;
  }
  throw first;
}

/** The node of the probe's snippet at `index`. */
export function partAt<Node extends TS.Node>({ probe }: QueryContext, index: number): Node {
  const snippet = probe.snippets[index]!;
  const expected = snippet.kind === "type" ? "a type" : "an expression";
  return (probe.parts[index] as Node | undefined) ?? refuse("invalid-subject", shown(snippet), expected);
}

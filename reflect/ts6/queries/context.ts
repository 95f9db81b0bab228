// The state of answering one question.
import type { PendingDirective } from "../../protocol/index.js";
import type { TS } from "../compiler.js";
import type { Site } from "../imports/site.js";
import { refuse } from "../refusal.js";
import { shown, type Probe } from "./probes.js";

export interface QueryContext extends Site {
  readonly probe: Probe;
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
}

/** The node of the probe's snippet at `index`. */
export function partAt<Node extends TS.Node>({ probe }: QueryContext, index: number): Node {
  const snippet = probe.snippets[index]!;
  const expected = snippet.kind === "type" ? "a type" : "an expression";
  return (probe.parts[index] as Node | undefined) ?? refuse("invalid-subject", shown(snippet), expected);
}

// The state of answering one question.
import { untagged } from "../../../base/import-tags.js";
import type { PendingDirective } from "../../protocol/index.js";
import { unwritableType } from "../../protocol/unwritable.js";
import type { TS } from "../compiler.js";
import type { Site } from "../imports/site.js";
import { printWhole } from "../print/printer.js";
import type { Probe } from "../probes.js";
import { attempt, Refusal, refuse } from "../refusal.js";

/** How an answer depends on directives that are still pending. */
export interface Dependencies {
  /** Those that will change it, such as one that declares the target. */
  readonly waitsFor: Set<PendingDirective>;
  /** Names that we could not find, by the pending `@forward *` or `@expand` that may still declare them. */
  readonly missingNames: Map<PendingDirective, Set<string>>;
  /** `shadowed`: it uses a global, such as `fetch`, that a `*` may hide. `incomplete`: a member could not be read. */
  readonly mayImprove: Set<"shadowed" | "incomplete">;
}

export const noDependencies = (): Dependencies => ({
  waitsFor: new Set(),
  missingNames: new Map(),
  mayImprove: new Set(),
});

export interface QueryContext extends Site {
  readonly probe: Probe;
  /** The probes of the program's other pending directives. */
  readonly others: readonly Probe[];
  readonly dependencies: Dependencies;
  /** A template may use only the names in `members(X)`, so a type fails no sooner than it is written. */
  readonly defersRefusals: boolean;
  /** Code whose dependencies have been noted. */
  readonly searched: Set<TS.Node>;
}

/** The node of one of the question's expressions. */
export const expressionOf = ({ probe }: QueryContext, text: string): TS.Expression =>
  probe.expressions.get(text) ?? refuse("invalid-subject", untagged(text).trim(), "an expression");

/** The node of one of the question's types. */
export const typeNodeOf = ({ probe }: QueryContext, text: string): TS.TypeNode =>
  probe.types.get(text) ?? refuse("invalid-subject", untagged(text).trim(), "a type");

/** `printWhole`, but where the context `defersRefusals`, a type that can't be printed gives a name that can't be written. */
export function printIn(query: QueryContext, ...whole: Parameters<typeof printWhole>): string {
  const text = attempt(() => printWhole(...whole));
  if (!(text instanceof Refusal)) return text;
  if (!query.defersRefusals) throw text;
  query.dependencies.mayImprove.add("incomplete");
  return unwritableType(text.problem);
}

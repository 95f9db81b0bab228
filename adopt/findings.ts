// What `adopt` says about a file. These go into the JSON report: fields may be added, and none may change.

export interface Finding {
  /** Of the first signature, or of the directive that has been put above it. Counts from 1. */
  readonly line: number;
  /** `()` for call signatures, and `new ()` for construct signatures. */
  readonly name: string;
}

/** Rungs that a directive is proven to give. */
export interface ProvenLadder extends Finding {
  readonly rungs: number;
  /** Its comment lines, without their margin. */
  readonly directive: string;
  /** The characters of what the directive writes, and its own. Blank space doesn't count. */
  readonly before: number;
  readonly after: number;
}

/** Why a ladder gets no directive. */
export const REASONS = {
  irregular: "No template gives these signatures.",
  slip: "Too few rungs in a row are free of slips. Mend those, and adopt again.",
  placeholders: "It has a rung for each set of placeholders. Write its directive with `subsets(1..n)`.",
  "shared-line": "A region takes whole lines, and these share theirs with other code.",
  "no-saving": "The directive would be nearly as long as the rungs.",
  unproven: "A template fits, but it doesn't give the same code.",
} as const;

export type Reason = keyof typeof REASONS;

export interface LeftLadder extends Finding {
  readonly rungs: number;
  readonly reason: Reason;
  readonly message: string;
}

export interface FoundSlip extends Finding {
  readonly kind: "differs" | "doubled" | "missing";
  readonly message: string;
  /** The signature on one line, or the doc comment where the slip is in that. Empty for a missing rung. */
  readonly written: string;
  /** Empty for a doubled rung that can just go. */
  readonly expected: string;
}

export interface ForwarderFinding extends Finding {
  /** As the forwarder calls it: `this.client.send`. */
  readonly target: string;
}

export interface ProvenForwarder extends ForwarderFinding {
  /** Neighbours share one. */
  readonly directive: string;
}

export interface ForwarderNote extends ForwarderFinding {
  readonly message: string;
}

export interface Drift extends ForwarderNote {
  /** The forwarder's signature and the target's, one line for each overload. */
  readonly written: string;
  readonly expected: string;
}

export interface Findings {
  readonly ladders: readonly ProvenLadder[];
  readonly left: readonly LeftLadder[];
  readonly slips: readonly FoundSlip[];
  readonly forwarders: readonly ProvenForwarder[];
  readonly drift: readonly Drift[];
  /** Forwarders with no drift that no directive gives. */
  readonly leftForwarders: readonly ForwarderNote[];
  /** Forwarders of which the compiler can't tell whether they match their target. */
  readonly notCompared: readonly ForwarderNote[];
  /** Classes that forward most of a target, but not all. `name` is the class. */
  readonly hints: readonly (ForwarderNote & { readonly members: readonly string[] })[];
}

const LISTS = ["ladders", "left", "slips", "forwarders", "drift", "leftForwarders", "notCompared", "hints"] as const;

/** The findings of all the parts, each passed through `change`. Each list is in the order of its files and lines. */
export function joinFindings<Extra extends { readonly file?: string }>(
  parts: readonly Partial<Findings>[],
  change: (finding: Finding, part: number) => Finding & Extra,
): { readonly [Key in keyof Findings]: readonly (Findings[Key][number] & Extra)[] } {
  const byFile = ({ file: a = "" }: Extra, { file: b = "" }: Extra): number => (a < b ? -1 : Number(a > b));
  const listOf = (key: keyof Findings): Finding[] =>
    parts
      .flatMap((part, index) => (part[key] ?? []).map((finding) => change(finding, index)))
      .sort((a, b) => byFile(a, b) || a.line - b.line);
  return Object.fromEntries(LISTS.map((key) => [key, listOf(key)])) as never;
}

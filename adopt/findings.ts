// What `adopt` says about a file. These go into the JSON report: fields may be added, and none may change.
import type { Reason } from "./ladders/leftovers.js";

interface Finding {
  /** Of the first signature, or of the directive that has taken its place. Counts from 1. */
  readonly line: number;
  /** `()` for call signatures, and `new ()` for construct signatures. */
  readonly name: string;
}

/** Rungs that a directive is proven to give. */
export interface ProvenLadder extends Finding {
  readonly rungs: number;
  /** Its comment lines, without their margin. */
  readonly directive: string;
  /** The characters of the rungs and their comments, and those of the directive. Blank space doesn't count. */
  readonly before: number;
  readonly after: number;
}

export interface LeftLadder extends Finding {
  readonly rungs: number;
  readonly reason: Reason;
  readonly message: string;
}

export interface FoundSlip extends Finding {
  readonly message: string;
  /** The signature on one line, or the doc comment where the slip is in that. */
  readonly written: string;
  readonly expected: string;
}

export interface Findings {
  readonly ladders: readonly ProvenLadder[];
  readonly left: readonly LeftLadder[];
  readonly slips: readonly FoundSlip[];
}

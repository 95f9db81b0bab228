import { problem, type ErrorCode, type Problem } from "../../base/diagnostics/diagnostics.js";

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

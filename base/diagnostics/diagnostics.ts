import type { Wording } from "./catalogue/entry.js";
import { catalogue } from "./catalogue/index.js";
import { frameOf } from "./frame.js";
import { untagged } from "../import-tags.js";
import { positionAt, type Span } from "../source.js";

export type ErrorCode = keyof typeof catalogue;
type Details<Code extends ErrorCode> = Parameters<(typeof catalogue)[Code]["word"]>;

/** An error that has no place yet. */
export interface Problem extends Wording {
  readonly code: string;
}

export interface Diagnostic extends Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Just past the last character that is wrong. An error about a whole file or path has no end. */
  readonly endLine?: number;
  readonly endColumn?: number;
  /** The lines that the user wrote, with the place marked. */
  readonly frame: string;
}

export function problem<Code extends ErrorCode>(code: Code, ...details: Details<Code>): Problem {
  const word = catalogue[code].word as (...details: unknown[]) => Wording;
  const { message, fix } = word(...details);
  return { code, message: untagged(message), ...(fix && { fix: untagged(fix) }) };
}

export function diagnose(span: Span, cause: Problem): Diagnostic {
  const { path: file, text } = span.source;
  const { line, column } = positionAt(text, span.start);
  const end = positionAt(text, Math.min(Math.max(span.start, span.end), text.length));
  return { ...cause, file, line, column, endLine: end.line, endColumn: end.column, frame: frameOf(span) };
}

/** Ends the work on one directive. Whoever expands the spec catches it, and goes on with the next. */
export class SpecError extends Error {
  constructor(
    readonly span: Span,
    readonly problem: Problem,
  ) {
    super(problem.message);
  }
}

export function raise<Code extends ErrorCode>(span: Span, code: Code, ...details: Details<Code>): never {
  throw new SpecError(span, problem(code, ...details));
}

/** What `work` gives, or the `SpecError` that it throws. */
export function resultOrError<Result>(work: () => Result): Result | SpecError {
  try {
    return work();
  } catch (error) {
    if (error instanceof SpecError) return error;
    throw error;
  }
}

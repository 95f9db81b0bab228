import { diagnose, type Diagnostic, type Problem, problem, SpecError } from "../base/diagnostics/diagnostics.js";
import { basename } from "../base/paths.js";
import type { Source, Span } from "../base/source.js";

/** The place for an error about a whole spec. */
export const startOf = (source: Source): Span => ({ source, start: 0, end: 0 });

/** An error that has no text to show. */
export const aboutFile = (file: string, problem: Problem): Diagnostic => ({
  ...problem,
  file,
  line: 1,
  column: 1,
  frame: "",
});

/** Turns whatever was thrown during the work on `file` into a diagnostic. */
export function diagnosticOf(error: unknown, file: string): Diagnostic {
  if (error instanceof SpecError) return diagnose(error.span, error.problem);
  // Not `instanceof Error`: Node's own errors come from another realm when a test runner calls the API.
  const { syscall, message } = Object(error) as { syscall?: string; message?: string };
  if (!syscall || !message) return aboutFile(file, problem("internal-error", message ?? String(error)));
  return aboutFile(file, problem("file-system", basename(file), message.replace(/, \w+(?: '.*)?$/s, "")));
}

import { diagnose, problem, SpecError, type Diagnostic } from "../../base/diagnostics/diagnostics.js";
import { MAX_ERRORS } from "../../base/limits.js";
import { basename } from "../../base/paths.js";
import { lineStart, positionAt, type Span } from "../../base/source.js";
import type { Step } from "../code.js";
import { spendSteps, type Context, type ExpandState } from "./context.js";

/** Errors inside a macro that are most likely due to an argument, as in `@use pipe(max: "9")`. */
const CALLERS_FAULT = new Set(["macro-failed", "wrong-type", "empty-range", "out-of-range"]);

/** A limit on the whole spec was passed, so nothing more can be expanded. */
export const isFatal = ({ problem: { code } }: SpecError): boolean =>
  code === "too-many-steps" || code === "output-too-large";

export function placeOf({ source, start }: Span): string {
  return `${basename(source.path)}:${positionAt(source.text, start).line}`;
}

function isMuted({ muted }: ExpandState, { problem }: SpecError, places: readonly Span[]): boolean {
  // A second misspelt name is no result of the first.
  if (muted.everything || problem.code === "unknown-name") return muted.everything;
  return [...muted.directives].some(({ source, start, end }) =>
    places.some((place) => place.source === source && start <= place.start && place.start <= end),
  );
}

function hintFor({ hints }: ExpandState, { source, start }: Span): string | undefined {
  const line = lineStart(source.text, start);
  return [...hints].find(([span]) => span.source === source && lineStart(source.text, span.start) === line)?.[1];
}

/** Adds an error to the spec's, and names its rung. One in a stock macro, or due to an argument, is moved to the `@use`. */
export function report(state: ExpandState, error: SpecError, step?: Step): void {
  // A thrown error is caught by each directive around it. The innermost reports it, since it knows the rung.
  if (state.reported.has(error)) return;
  state.reported.add(error);
  const isStock = ({ source }: Span): boolean => state.included.has(`stock:${source.path}`);
  const steps: Step[] = [];
  for (let inner = step; inner; inner = inner.outer) steps.push(inner);
  const use = steps.findIndex((inner) => inner.use && !isStock(inner.use));
  const { code } = error.problem;
  const moves = use >= 0 && (isStock(error.span) || CALLERS_FAULT.has(code));
  const span = moves ? steps[use]!.use! : error.span;

  const key = `${span.source.path} ${span.start} ${code}`;
  if (state.errors.has(key) || state.errors.size >= MAX_ERRORS) return;
  if (isMuted(state, error, [span, ...steps.flatMap((inner) => inner.use ?? [])])) return;
  const where = (moves ? steps.slice(use + 1) : steps).slice(0, 4).map((inner) => inner.describe());
  if (moves && code !== "macro-failed") where.unshift(`at ${placeOf(error.span)}`);
  const trail = where.filter(Boolean).join(", ");
  const message = trail ? `${error.problem.message.replace(/\.$/, "")} (${trail}).` : error.problem.message;
  const fix = error.problem.fix ?? hintFor(state, error.span);
  state.errors.set(key, new SpecError(span, { ...error.problem, message, ...(fix && { fix }) }));
}

export function reportParseErrors(state: ExpandState): void {
  const { errors, regionFile } = state.spec;
  for (const error of errors) report(state, error);
  state.muted.everything = regionFile?.layout.isBroken ?? false;
}

/** An error costs as much time as this many steps. */
const STEPS_PER_ERROR = 200;

/** Reports the error of a placeholder, and goes on with its directive, whose text may now be wrong in other ways. */
export function recoverFrom(error: SpecError, context: Context): void {
  const { state, step } = context;
  report(state, error, step);
  let { instance } = context;
  while (instance.outer?.outer) instance = instance.outer;
  state.muted.directives.add(instance.span);
  spendSteps(context, error.span, STEPS_PER_ERROR);
}

/** The spec error that `error` stands for. Anything else is thrown on. */
export function asSpecError(error: unknown, span: Span): SpecError {
  if (error instanceof SpecError) return error;
  // Calls and nesting each have their limit, but together they can still use up the stack.
  if (/call stack/.test((error as Error | undefined)?.message ?? "")) return new SpecError(span, problem("too-deep"));
  throw error;
}

/** Reports what was thrown at `span`, and gives its error. A limit on the whole spec is thrown on instead. */
export function reportThrown(thrown: unknown, span: Span, { state, step }: Context): SpecError {
  const error = asSpecError(thrown, span);
  if (isFatal(error)) throw error;
  report(state, error, step);
  return error;
}

/** The errors so far. Those in included specs come first, since they may be the cause of the others. */
export function diagnosticsOf({ errors, source }: ExpandState): Diagnostic[] {
  const isOwn = ({ file }: Diagnostic): number => Number(file === source.path);
  return [...errors.values()]
    .map((error) => diagnose(error.span, error.problem))
    .sort((a, b) => isOwn(a) - isOwn(b) || a.line - b.line || a.column - b.column);
}

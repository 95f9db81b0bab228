// Walks a header such as `a in 1..3, b in a..3, if a != b`. Each step is visited in a context that has its variables.
import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Span } from "../../base/source.js";
import type { Clause, Header } from "../../spec/syntax.js";
import { lookUp, spendSteps, withVariable, type Context } from "../state/context.js";
import { boundsOf, evaluate, holds, valueOf } from "./evaluate.js";
import { asArray, asInteger, asString } from "./values.js";

type Visit = (inStep: Context) => void;

function walk(clauses: readonly Clause[], index: number, context: Context, visit: Visit): void {
  const clause = clauses[index];
  if (!clause) return visit(context);
  if (clause.kind === "if") return holds(clause.test, context) ? walk(clauses, index + 1, context, visit) : undefined;
  const { variable, sequence } = clause;
  const isRange = sequence.kind === "binary" && sequence.operator === "..";
  const items = isRange ? undefined : asArray(evaluate(sequence, context), sequence.span);
  const [first, length] = isRange ? boundsOf(sequence, context) : [0, items!.length];
  spendSteps(context, sequence.span, Math.max(length, 0));
  for (let at = 0; at < length; at++) {
    walk(clauses, index + 1, withVariable(context, variable.name, items ? items[at]! : first + at), visit);
  }
}

const counted = (header: Header, context: Context): Context =>
  header.from === undefined ? context : { ...context, from: header.from };

/** Visits each step of a directive's header: once, where it has no `in`. */
export function eachHeaderStep(header: Header, context: Context, visit: Visit): void {
  const [only, second] = header.clauses;
  if (!second && only?.kind === "in" && only.sequence.kind === "binary" && only.sequence.operator === "..") {
    const [first, length] = boundsOf(only.sequence, context);
    if (length <= 0) raise(only.sequence.span, "empty-range", first, first + length - 1);
  }
  walk(header.clauses, 0, counted(header, context), visit);
}

/** Visits each step of a repeat or a fold. A header with no `in` runs over `i in 1..n`. */
export function eachRepeatStep(header: Header, span: Span, outer: Context, visit: Visit): void {
  const context = counted(header, outer);
  if (header.clauses.some(({ kind }) => kind === "in")) return walk(header.clauses, 0, context, visit);
  const count = asInteger(valueOf(lookUp(context, "n") ?? raise(span, "no-count"), span, context), span);
  spendSteps(context, span, Math.max(count, 0));
  for (let at = 0; at < count; at++) walk(header.clauses, 0, withVariable(context, "i", context.from + at), visit);
}

export function separatorOf({ join }: Header, context: Context): string | undefined {
  return join && asString(evaluate(join, context), join.span, context);
}

// Most of a ladder is repeats whose turns differ only in a number: #(f#i: (x: T#{i - 1}) => T#i). Such a repeat is
// written here as one text, which is several times quicker than a piece for each part of each turn.
import type { Expression, Placeholder, TemplateNode } from "../../spec/syntax.js";
import { lookUp, spendSteps, spendWork, type Context } from "../state/context.js";

/** Past these, the ordinary way watches over the limits. */
const MAX_TURNS = 100;
const MAX_LENGTH = 1000;

const isCounter = (expression: Expression): boolean => expression.kind === "name" && expression.name === "i";

/** Text as it stands, or what to add to `i`. */
function partOf(node: TemplateNode): string | number | undefined {
  if (node.kind === "text") return node.text;
  if (node.kind === "word") return node.word.name === "i" && !node.brackets && !node.fields[0] ? 0 : undefined;
  if (node.kind !== "value" || node.value.kind !== "binary") return undefined;
  const { operator, left, right } = node.value;
  if (!isCounter(left) || right.kind !== "literal" || typeof right.value !== "number") return undefined;
  if (right.value > MAX_TURNS) return undefined;
  return operator === "+" ? right.value : operator === "-" ? -right.value : undefined;
}

/** Undefined for any other repeat, and for one with no turns. */
export function countedText(
  { header, body, quote, span }: Extract<Placeholder, { kind: "repeat" }>,
  separator: string,
  context: Context,
): string | undefined {
  if (quote !== "code" || header.clauses.length > 0 || !context.step?.isRung) return undefined;
  const binding = lookUp(context, "n");
  const count = binding?.kind === "variable" && typeof binding.value === "number" ? binding.value : 0;
  if (count < 1 || count > MAX_TURNS || span.end - span.start + separator.length > MAX_LENGTH) return undefined;
  const parts = body.map(partOf);
  if (parts.includes(undefined)) return undefined;

  spendSteps(context, span, count);
  spendWork(context, span, count * parts.length * 3);
  const first = header.from ?? context.from;
  const turns: string[] = [];
  for (let i = first; i < first + count; i++) {
    let turn = "";
    for (const part of parts) turn += typeof part === "number" ? i + part : part;
    turns.push(turn);
  }
  return turns.join(separator);
}

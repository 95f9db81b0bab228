// Most of a ladder is repeats whose steps differ only in a number: #(f#i: (x: T#{i - 1}) => T#i). Such a repeat is
// written here as one text, which is several times quicker than a piece for each part of each step.
import type { Expression, Placeholder, TemplateNode } from "../../spec/syntax.js";
import { lookUp, spendSteps, spendWork, type Context } from "../state/context.js";

/** A larger repeat is rendered in the ordinary way, which checks the limit on output as it goes. */
const MAX_COUNT = 100;
const MAX_LENGTH = 1000;

const isCounter = (expression: Expression): boolean => expression.kind === "name" && expression.name === "i";

/** Plain text as it stands; 0 for `#i`, and -1 for `#{i - 1}`; undefined for any other placeholder. */
function partOf(node: TemplateNode): string | number | undefined {
  if (node.kind === "text") return node.text;
  if (node.kind === "word") return node.word.name === "i" && !node.brackets && !node.fields[0] ? 0 : undefined;
  if (node.kind !== "value" || node.value.kind !== "binary") return undefined;
  const { operator, left, right } = node.value;
  if (!isCounter(left) || right.kind !== "literal" || typeof right.value !== "number") return undefined;
  if (right.value > MAX_COUNT) return undefined;
  return operator === "+" ? right.value : operator === "-" ? -right.value : undefined;
}

/** Undefined for any other repeat, and for one with no steps. */
export function countedText(
  { header, body, quote, span }: Extract<Placeholder, { kind: "repeat" }>,
  separator: string,
  context: Context,
): string | undefined {
  if (quote !== "code" || header.clauses.length > 0 || !context.step?.isRung) return undefined;
  const binding = lookUp(context, "n");
  const count = binding?.kind === "variable" && typeof binding.value === "number" ? binding.value : 0;
  if (count < 1 || count > MAX_COUNT || span.end - span.start + separator.length > MAX_LENGTH) return undefined;
  const parts = body.map(partOf);
  if (parts.includes(undefined)) return undefined;

  spendSteps(context, span, count);
  spendWork(context, span, count * parts.length * 3);
  const first = header.from ?? context.from;
  const steps: string[] = [];
  for (let i = first; i < first + count; i++) {
    let text = "";
    for (const part of parts) text += typeof part === "number" ? i + part : part;
    steps.push(text);
  }
  return steps.join(separator);
}

// Names the rungs, or other steps, that an error hits.
import type { Step } from "../../generators/code.js";

const MOST_LISTED = 4;

/** A step and those around it, innermost first. */
export const stepsAround = (step: Step | undefined): Step[] => (step ? [step, ...stepsAround(step.outer)] : []);

/** Such as `in the rung where n = 2`. An `@expand` with no header has nothing to say, so the step around it speaks. */
export const describeStep = (step: Step | undefined): string | undefined =>
  step && (step.describe() || describeStep(step.outer));

/** `1, 2, 3, 7` gives `1 to 3` and `7`. */
function runsOf(values: readonly string[]): string[] {
  const runs: string[][] = [];
  for (const value of values) {
    const run = runs.at(-1);
    if (run && Number(run.at(-1)) + 1 === Number(value)) run.push(value);
    else runs.push([value]);
  }
  return runs.flatMap((run) => (run.length > 2 ? [`${run[0]} to ${run.at(-1)}`] : run));
}

function listOf(items: readonly string[], separator: string): string {
  const more = items.length - MOST_LISTED;
  return more > 0 ? `${items.slice(0, MOST_LISTED).join(separator)} and ${more} more` : items.join(separator);
}

/** Such as `in the rungs where n = 1 to 20`. It is empty for text that is written once. */
export function describeSteps(steps: readonly (Step | undefined)[]): string {
  const descriptions = [...new Set(steps.map(describeStep))].filter((description) => description !== undefined);
  if (descriptions.length < 2) return descriptions[0] ?? "";

  const parts = descriptions.map((description) => /^in the (\w+) (where \w+ = |where |)(.*)$/s.exec(description));
  const [, noun, lead] = parts[0] ?? [];
  if (!parts.every((part) => part && part[1] === noun && part[2] === lead)) return listOf(descriptions, "; ");
  const values = parts.map((part) => part![3]!);
  return `in the ${noun}s ${lead}${listOf(runsOf(values), values.some((value) => value.includes(" and ")) ? "; " : ", ")}`;
}

// The ranges that a loop could be written with. Inference always counts from 1, and so finds `T#{i + 1}` over `1..n`,
// where a person writes `T#i` over `2..n + 1`.
import { add, constant, printFormula, substitute, variable, type Formula } from "../infer/formula.js";

export interface LoopVariables {
  readonly names: readonly string[];
  /** Each variable that inference used, as a formula of the named ones. */
  readonly formulas: readonly Formula[];
}

/** One way to write a loop: `name in low..high`, or its reverse. */
export interface LoopRange {
  readonly variables: LoopVariables;
  readonly low: string;
  readonly high: string;
  readonly reversed: boolean;
}

export const NO_VARIABLES: LoopVariables = { names: [], formulas: [] };

export const printFormulaIn = (variables: LoopVariables, formula: Formula): string =>
  printFormula(substitute(formula, variables.formulas), variables.names);

export const sequenceOf = ({ low, high, reversed }: LoopRange): string =>
  reversed ? `reverse(${low}..${high})` : `${low}..${high}`;

/**
 * The ranges for a new variable that runs from `first` to `last`: from 1, down to 1, and each that turns a use into
 * the bare name.
 */
export function loopRangesOf(
  variables: LoopVariables,
  name: string,
  first: Formula,
  last: Formula,
  uses: readonly Formula[],
): LoopRange[] {
  const own = variables.names.length;
  const isPlain = ({ factors }: Formula): boolean =>
    Math.abs(factors[own] ?? 0) === 1 && !factors.slice(own + 1).some(Boolean);
  const counted = [add(add(variable(own), first, -1), constant(1)), add(add(last, variable(own), -1), constant(1))];
  const ranges = [...counted, ...uses.filter(isPlain)].map((use): LoopRange => {
    const sign = use.factors[own]!;
    const rest = substitute(add(use, variable(own), -sign), variables.formulas);
    const ends = [first, last].map((end) =>
      printFormula(add(rest, substitute(end, variables.formulas), sign), variables.names),
    );
    const [low, high] = sign > 0 ? ends : ends.reverse();
    const formula = add(constant(0), add(variable(own), rest, -1), sign);
    return {
      variables: { names: [...variables.names, name], formulas: [...variables.formulas, formula] },
      low: low!,
      high: high!,
      reversed: sign < 0,
    };
  });
  const distinct = new Map(ranges.map((range) => [sequenceOf(range), range]));
  return [...distinct.values()].filter(({ low }) => !low.startsWith("0 -"));
}

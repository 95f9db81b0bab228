// Inference counts every variable from a fixed point. A person would pick the count that leaves the fewest offsets.
import { add, constant, spell, substitute, variable, type Formula } from "./formula.js";

export interface Scope {
  readonly names: readonly string[];
  /** Each inferred variable, in terms of the named ones. */
  readonly formulas: readonly Formula[];
}

/** One way to write a loop: `name in low..high`, or its reverse. */
export interface Binding {
  readonly scope: Scope;
  readonly low: string;
  readonly high: string;
  readonly reversed: boolean;
}

export const NO_SCOPE: Scope = { names: [], formulas: [] };

export const spellIn = (scope: Scope, formula: Formula): string =>
  spell(substitute(formula, scope.formulas), scope.names);

export const sequenceOf = ({ low, high, reversed }: Binding): string =>
  reversed ? `reverse(${low}..${high})` : `${low}..${high}`;

/** The ways to name the next variable, which runs from `first` to `last`, so that one of its `uses` is just the name. */
export function bindingsOf(
  scope: Scope,
  name: string,
  first: Formula,
  last: Formula,
  uses: readonly Formula[],
): Binding[] {
  const own = scope.names.length;
  const isPlain = ({ factors }: Formula): boolean =>
    Math.abs(factors[own] ?? 0) === 1 && !factors.slice(own + 1).some(Boolean);
  const counted = [add(add(variable(own), first, -1), constant(1)), add(add(last, variable(own), -1), constant(1))];
  const bindings = [...counted, ...uses.filter(isPlain)].map((use): Binding => {
    const sign = use.factors[own]!;
    const rest = substitute(add(use, variable(own), -sign), scope.formulas);
    const ends = [first, last].map((end) => spell(add(rest, substitute(end, scope.formulas), sign), scope.names));
    const [low, high] = sign > 0 ? ends : ends.reverse();
    const formula = add(constant(0), add(variable(own), rest, -1), sign);
    return {
      scope: { names: [...scope.names, name], formulas: [...scope.formulas, formula] },
      low: low!,
      high: high!,
      reversed: sign < 0,
    };
  });
  const distinct = new Map(bindings.map((binding) => [sequenceOf(binding), binding]));
  return [...distinct.values()].filter(({ low }) => !low.startsWith("0 -"));
}

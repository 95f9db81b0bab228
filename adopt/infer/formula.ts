/** A whole number that follows from the variables in scope, such as `n - i + 1`. The outermost variable comes first. */
export interface Formula {
  readonly constant: number;
  readonly factors: readonly number[];
}

/** The value of each variable in scope. */
export type Values = readonly number[];

export const constant = (value: number): Formula => ({ constant: value, factors: [] });

export const variable = (index: number): Formula => ({ constant: 0, factors: [...Array<number>(index).fill(0), 1] });

export function formulaValue({ constant, factors }: Formula, values: Values): number {
  let sum = constant;
  for (let index = 0; index < factors.length; index++) sum += factors[index]! * (values[index] ?? 0);
  return sum;
}

/** `a + b * times` */
export function add(a: Formula, b: Formula, times = 1): Formula {
  const length = Math.max(a.factors.length, b.factors.length);
  const factors = Array.from({ length }, (_, index) => (a.factors[index] ?? 0) + (b.factors[index] ?? 0) * times);
  return { constant: a.constant + b.constant * times, factors };
}

/** Puts a formula in the place of each variable. */
export function substitute({ constant: start, factors }: Formula, formulas: readonly Formula[]): Formula {
  return factors.reduce((sum, factor, index) => (factor ? add(sum, formulas[index]!, factor) : sum), constant(start));
}

export function printFormula({ constant, factors }: Formula, names: readonly string[]): string {
  const terms = factors
    .map((factor, index) => ({ factor, text: (Math.abs(factor) > 1 ? `${Math.abs(factor)} * ` : "") + names[index] }))
    .concat({ factor: constant, text: String(Math.abs(constant)) })
    .filter(({ factor }) => factor !== 0);
  const lead = terms.find(({ factor }) => factor > 0);
  const rest = terms.filter((term) => term !== lead).map(({ factor, text }) => ` ${factor > 0 ? "+" : "-"} ${text}`);
  return (lead?.text ?? "0") + rest.join("");
}

const directions: (readonly number[])[][] = [];

/** The factors to try, simplest first. For the variables `n` and `i`, those of `i`, `n`, `i - n` and `i + n`. */
function directionsOf(count: number): readonly (readonly number[])[] {
  if (directions[count]) return directions[count];
  let all: number[][] = [[]];
  for (let index = 0; index < count; index++) all = [0, 1, -1].flatMap((sign) => all.map((rest) => [...rest, sign]));
  const terms = (factors: number[]): number => factors.filter(Boolean).length;
  const kept = all.filter((factors) => factors.findLast(Boolean) === 1 && terms(factors) <= 3).reverse();
  return (directions[count] = kept.sort((a, b) => terms(a) - terms(b)));
}

export interface Fit {
  readonly formula: Formula;
  /** The size of the formula's factor: 2 for `2 * n + 1` and for `9 - 2 * n`. */
  readonly stride: number;
}

/** The simplest formula that gives each of `results`, which are not all equal, from the values beside it. */
export function fitFormula(
  samples: readonly { readonly values: Values }[],
  results: readonly number[],
): Fit | undefined {
  const other = results.findIndex((result) => result !== results[0]);
  if (other < 0) return undefined;
  for (const direction of directionsOf(samples[0]!.values.length)) {
    const plain = { constant: 0, factors: direction };
    const origin = formulaValue(plain, samples[0]!.values);
    const stride = (results[other]! - results[0]!) / (formulaValue(plain, samples[other]!.values) - origin);
    if (!Number.isInteger(stride) || stride === 0) continue;
    const formula = add(constant(results[0]! - stride * origin), plain, stride);
    if (samples.every(({ values }, index) => formulaValue(formula, values) === results[index])) {
      return { formula, stride: Math.abs(stride) };
    }
  }
  return undefined;
}

export class Polynomial {
  readonly #coefficients: number[];

  // @argsmith overloads 1..3 {
  //   /** #[k in reverse(0..n), join " + "](#lower(letter(n - k + 1))#if[k > 0](x)#if[k > 1](^#k)) */
  //   constructor(#[k in 1..n + 1](#lower(letter(k)): number));
  // }
  constructor(...coefficients: number[]) {
    this.#coefficients = coefficients;
  }

  at(x: number): number {
    return this.#coefficients.reduce((sum, coefficient) => sum * x + coefficient);
  }
}

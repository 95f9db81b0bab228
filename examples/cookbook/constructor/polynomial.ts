export class Polynomial {
  readonly #coefficients: number[];

  // @argsmith overloads 1..3 {
  //   /** #[k in reverse(0..n), join " + "](#lower(letter(n - k + 1))#if[k > 0](x)#if[k > 1](^#k)) */
  //   constructor(#[k in 1..n + 1](#lower(letter(k)): number));
  // }
  // #region argsmith: generated, do not edit
  /** ax + b */
  constructor(a: number, b: number);
  /** ax^2 + bx + c */
  constructor(a: number, b: number, c: number);
  /** ax^3 + bx^2 + cx + d */
  constructor(a: number, b: number, c: number, d: number);
  // #endregion argsmith
  constructor(...coefficients: number[]) {
    this.#coefficients = coefficients;
  }

  at(x: number): number {
    return this.#coefficients.reduce((sum, coefficient) => sum * x + coefficient);
  }
}

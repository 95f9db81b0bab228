// Types that let the compiler say whether a wrapper's member means what its target's does. The property test of
// `@forward` and the sweep in bench/ copy this file into the projects that they compile.

type Identical<A, B> = (<X>() => X extends A ? 1 : 0) extends <X>() => X extends B ? 1 : 0 ? true : false;

type IsAny<T> = 0 extends 1 & T ? true : false;

type BothWays<A, B> = [A, B, IsAny<A>] extends [B, A, IsAny<B>] ? true : false;

/**
 * The parameters and results of a function's last three overloads. Comparing two methods directly would let
 * `(id: string) => void` pass for `(id: string | number) => void`, in both directions.
 */
type Calls<F> = [F] extends [
  { (...args: infer A1): infer R1; (...args: infer A2): infer R2; (...args: infer A3): infer R3 },
]
  ? [A1, R1, IsAny<R1>, A2, R2, IsAny<R2>, A3, R3, IsAny<R3>]
  : [];

/** The two may be written in different ways, such as `{ a: 1; b: 2 }` and `{ a: 1 } & { b: 2 }`. */
export type Equivalent<Wrapper, Target> = BothWays<Wrapper, Target> | BothWays<Calls<Wrapper>, Calls<Target>>;

export type Agree<Wrapper, Target> = Identical<Wrapper, Target> extends true ? true : Equivalent<Wrapper, Target>;

export type IsReadonly<T, Key extends keyof T> = Identical<Pick<T, Key>, Readonly<Pick<T, Key>>>;

/** `type _ = Holds<Agree<A, B>>` is a compiler error unless the two agree. */
export type Holds<Answer extends true> = Answer;

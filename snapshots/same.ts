type Equal<A, B> = (<X>() => X extends A ? 1 : 0) extends <X>() => X extends B ? 1 : 0 ? unknown : never;

/** `same<T>().as(value)` gives the value back, and compiles only if its type is exactly `T`. */
export function same<Wanted>(): { as<Got>(value: Got & Equal<Got, Wanted>): Got } {
  return { as: (value) => value };
}

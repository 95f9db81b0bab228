// What `@forward` asks about its target, and what it is told.
import type { Problem } from "../../base/diagnostics/diagnostics.js";
import type { Parameter } from "./index.js";

/** An item of `with (…)`: a mark such as `_1`, the `...` for the rest, or an expression. */
export type Argument =
  | { readonly kind: "mark"; readonly index: number }
  | { readonly kind: "rest" }
  | { readonly kind: "expression"; readonly text: string };

interface Asking {
  /** The TARGET expression. */
  readonly subject: string;
  /** In a static member, `this` is the class. */
  readonly static: boolean;
  /** Asks for `awaited` in each result. */
  readonly async: boolean;
}

/** For a wrapper with a written list: what do these calls of the target return? */
export interface CallQuestion extends Asking {
  readonly typeParams: string;
  readonly parameters: readonly Parameter[];
  /** Each is what follows the target in a call: `<T>(a, b)`. */
  readonly calls: readonly string[];
}

export interface CallAnswer {
  readonly result: Result;
  readonly optional: boolean;
  /** See `Overload`. */
  readonly isInexact?: boolean;
  readonly self: string | undefined;
}

export type Selection =
  | { readonly kind: "itself" }
  | { readonly kind: "named"; readonly names: readonly string[] }
  | { readonly kind: "all"; readonly except: readonly string[]; readonly of: string | undefined };

/** For wrappers that take the target's own signatures. */
export interface TargetQuestion extends Asking {
  readonly selection: Selection;
  readonly bound: { readonly types: readonly string[]; readonly items: readonly Argument[] } | undefined;
  /** In a module, or with a body, no getter can be written. A property that holds a function then counts as one. */
  readonly callsOnly: boolean;
  /** The words of the directive. If its body names the type `T`, the target's own `<T>` must take another name. */
  readonly words: readonly string[];
}

export interface TargetAnswer {
  /** The selected ones that exist. A target that is a function is its own only member. */
  readonly members: readonly TargetMember[];
  /** Every public member, selected or not. */
  readonly names: readonly string[];
  /** Private and protected ones. */
  readonly hidden: readonly string[];
  /** For `*`: the names that the place of the directive already declares or inherits. */
  readonly taken: readonly string[];
  /** The names that need `override` although no base class declares them, such as `toString`. */
  readonly overriding: readonly string[];
  /** The type of `this` in a wrapper, where it has a name. */
  readonly self: string | undefined;
}

/** A well-known symbol is named `[Symbol.iterator]`. */
export type TargetMember = { readonly name: string } & (
  | ({ readonly kind: "function" } & Callable)
  | ({ readonly kind: "property" } & Property)
  /** A property, under `callsOnly`. */
  | { readonly kind: "data" }
  /** No signature takes what `with` gives. */
  | { readonly kind: "unbound" }
  | { readonly kind: "refused"; readonly problem: Problem }
);

export interface Callable {
  /** It may be missing, so it is called with `?.`. */
  readonly optional: boolean;
  /** At least one, in the order in which calls resolve. */
  readonly overloads: readonly Overload[];
}

export interface Property {
  /** As declared, so without the `undefined` of an optional one. */
  readonly type: string;
  readonly readType: string;
  /** Undefined for a read-only one. */
  readonly writeType: string | undefined;
  readonly optional: boolean;
  /** The setter takes another type than the getter gives. */
  readonly divergent: boolean;
  /** Whether it holds a function that needs its `this`. */
  readonly bind: "never" | "always" | "if-set";
  readonly doc: string;
}

export interface Result {
  readonly type: string;
  /** What `await` makes of it. It differs from `type` only for an `async` directive. */
  readonly awaited: string;
  /** The target declares `this` as its result. */
  readonly isThis: boolean;
}

export interface TypeParameter {
  readonly name: string;
  /** `const T extends X = Y` */
  readonly text: string;
}

/** A signature of the target, less what `with` has bound. */
export interface Overload {
  readonly typeParams: readonly TypeParameter[];
  /** What to call the target with. Empty where it infers them. */
  readonly typeArguments: readonly string[];
  /**
   * What becomes of the target's `this` parameter. A function's is `passed` on, or `ignored` if it is `void`. A method's
   * is asked of the wrapper's public `field` that holds the target, or else `dropped`, so that the call needs a cast.
   */
  readonly receiver?:
    { readonly kind: "passed" | "ignored" | "field"; readonly type: string } | { readonly kind: "dropped" } | undefined;
  /** Those of the numbered marks, in their order, then those of `...`. */
  readonly parameters: readonly (Parameter & { readonly doc?: string })[];
  /** Parameters that a type of this signature names, as in `typeof text`. */
  readonly queried: readonly string[];
  /** The names of the parameters and type parameters that `with` has bound, whose `@param` lines must go. */
  readonly bound: readonly string[];
  readonly result: Result;
  /** It holds a copy of a type that the compiler may not take for the original, so only a cast can make the call. */
  readonly isInexact?: boolean;
  /** `asserts value is T`. `index` counts the wrapper's parameters from 0. */
  readonly predicate?: { readonly asserts: boolean; readonly index: number; readonly type?: string } | undefined;
  readonly doc: string;
}

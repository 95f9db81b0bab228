// What `@forward` asks about its target, and what it is told.
import type { Problem } from "../../base/diagnostics/diagnostics.js";
import type { Parameter, TypeParameter } from "../../typescript/signature.js";

/** An item of `with (…)`: a mark such as `_1`, the `...` for the rest, or an expression. */
export type Argument =
  | { readonly kind: "mark"; readonly index: number }
  | { readonly kind: "rest" }
  | { readonly kind: "expression"; readonly text: string }
  /** `tenant: this.tenant`, after the `...`. */
  | { readonly kind: "named"; readonly name: string; readonly text: string };

/** Parameters that the question's code may use. A first one named `this` gives the type of `this`. */
export interface Given {
  /** `<T extends X>`, or empty. */
  readonly typeParams: string;
  readonly parameters: readonly Parameter[];
}

interface Subject {
  /** The TARGET expression. */
  readonly subject: string;
  /** In a static member, `this` is the class. */
  readonly static: boolean;
  readonly given?: Given | undefined;
}

interface Asking extends Subject {
  /** Asks for `awaited` in each result. */
  readonly async: boolean;
}

/** What a call gives. `mixed` is a union of the others, such as `T | Promise<T>`. */
export type ResultKind = "promise" | "iterator" | "asyncIterator" | "mixed" | "value";

export const commonKind = (kinds: readonly ResultKind[]): ResultKind =>
  new Set(kinds).size === 1 ? kinds[0]! : "mixed";

/** For a wrapper with a written list: what do these calls of the target return? */
export interface CallQuestion extends Asking, Given {
  /** Each is what follows the target in a call: `<T>(a, b)`. */
  readonly calls: readonly string[];
}

export type CallAnswer = Pick<Overload, "result" | "kind" | "isInexact"> &
  Pick<Callable, "optional"> &
  Pick<TargetAnswer, "self">;

/** `a.b.c`, `a.b.*` or `a.**`. A bare `*` has no names. */
export interface MemberPath {
  readonly names: readonly string[];
  readonly wildcard?: "*" | "**" | undefined;
}

export interface PathSelection {
  readonly kind: "paths";
  readonly include: readonly MemberPath[];
  /** What the wildcards leave out, with all that is below it. */
  readonly except: readonly MemberPath[];
  /** A type that limits the target's own members to those that it has or names. */
  readonly of: string | undefined;
}

export type Selection = { readonly kind: "itself" } | PathSelection;

/** Where a selected member is. For a TARGET that is itself the function, the path is empty. */
export interface Selected {
  /** From TARGET down to the member: `["chat", "completions", "create"]`. */
  readonly path: readonly string[];
  /** The index in `include` of the path that selected it. A member that two paths select comes twice. */
  readonly entry: number;
}

/** For `where`: what is there to choose from? */
export interface OutlineQuestion extends Subject {
  readonly selection: Selection;
  /** Whether the condition looks at each. Parameters are slow to print, and a type that doesn't resolve has no kind. */
  readonly needs: { readonly params: boolean; readonly kind: boolean };
}

/** A member that doesn't exist is left out here, and refused by the `target` question. */
export interface MemberOutline extends Selected {
  /** In the order in which calls resolve, and before `with` binds anything. A data property has one, of kind `data`. */
  readonly signatures: readonly {
    readonly kind: ResultKind | "data";
    /** Those of the doc comment, without `@`. */
    readonly tags: readonly string[];
    readonly parameters: readonly Parameter[];
  }[];
}

/** For wrappers that take the target's own signatures. */
export interface TargetQuestion extends Asking {
  readonly selection: Selection;
  /** What `where` has kept, by the outline's indexes. Any other member is left out, unless its path leads nowhere. */
  readonly kept?: readonly { readonly path: readonly string[]; readonly signatures: readonly number[] }[] | undefined;
  readonly bound: { readonly types: readonly string[]; readonly items: readonly Argument[] } | undefined;
  /** The target's last parameter is a callback, and the result is a promise of its values. */
  readonly promisify: boolean;
  /** With a body, say, no getter can be written. A property that holds a function then counts as one. */
  readonly callsOnly: boolean;
  /** The same holds in a module, but for the members of a nested object. */
  readonly inModule: boolean;
  /** The words of the directive. If its body names the type `T`, the target's own `<T>` must take another name. */
  readonly words: readonly string[];
}

export interface TargetAnswer {
  /** A target that is a function is its own only member. A path that leads nowhere gives a `refused` one. */
  readonly members: readonly TargetMember[];
  /** What is wrong with the paths after `except`, by their index. */
  readonly exceptProblems: readonly { readonly entry: number; readonly problem: Problem }[];
  /** The objects that the paths go through, with their doc comments. */
  readonly namespaces: readonly { readonly path: readonly string[]; readonly doc: string }[];
  /** For `*`: the names that the place of the directive already declares or inherits. */
  readonly taken: readonly string[];
  /** The names that need `override`: `toString` and the like in a subclass, and the members of `super`. */
  readonly overriding: readonly string[];
  /** The type of `this` in a wrapper, where it has a name. */
  readonly self: string | undefined;
}

export type TargetMember = Selected &
  MemberContent & {
    /** A well-known symbol is named `[Symbol.iterator]`. */
    readonly name: string;
    /** It is declared as `404`, which to `keyof` is not `"404"`. */
    readonly isNumeric?: boolean;
  };

export type MemberContent =
  | ({ readonly kind: "function" } & Callable)
  | ({ readonly kind: "property" } & Property)
  /** A property, under `callsOnly`. */
  | { readonly kind: "data" }
  /** No signature takes what `with` gives, or has a callback for `promisify`. */
  | { readonly kind: "unbound" }
  | { readonly kind: "refused"; readonly problem: Problem };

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
  /** `writeType` holds a copy that the compiler may not take for the original, so the assignment needs a cast. */
  readonly isInexact?: boolean;
  /** The setter takes another type than the getter gives. */
  readonly divergent: boolean;
  /** Whether it holds a function that needs its `this`. */
  readonly bind: "never" | "always" | "if-set";
  readonly doc: string;
  /** The doc comment has `@internal`, so `stripInternal` must find that on the setter too. */
  readonly isInternal?: boolean;
}

export interface Result {
  readonly type: string;
  /** What `await` makes of it. It differs from `type` only for an `async` directive. */
  readonly awaited: string;
  /** The target declares `this` as its result. */
  readonly isThis: boolean;
}

/** One of the target's parameters after the leading arguments of `with`, and before the callback of `promisify`. */
export interface Following {
  readonly name: string;
  readonly rest: boolean;
  /** It gets the wrapper's next parameter, what `with` binds to its name, or nothing, where `with` has no `...`. */
  readonly kind: "passed" | "named" | "omitted";
  /** For a named one that the wrapper keeps too: its type, free of the overload's type parameters. */
  readonly keptAs?: string | undefined;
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
  /** Only with named arguments or `promisify`, which make the call differ from one overload to the next. */
  readonly following?: readonly Following[] | undefined;
  /** Under `promisify`, how many values the callback is given after the error. */
  readonly callbackValues?: "none" | "one" | "several" | undefined;
  /** Parameters that a type of this signature names, as in `typeof text`. */
  readonly queried: readonly string[];
  /** The names of the parameters and type parameters that `with` has bound, whose `@param` lines must go. */
  readonly bound: readonly string[];
  readonly result: Result;
  readonly kind: ResultKind;
  /** For an iterator: a member of it that no generator has. */
  readonly beyondGenerator?: string | undefined;
  /** It holds a copy of a type that the compiler may not take for the original, so only a cast can make the call. */
  readonly isInexact?: boolean;
  /** `asserts value is T`. `index` counts the wrapper's parameters from 0. */
  readonly predicate?: { readonly asserts: boolean; readonly index: number; readonly type?: string } | undefined;
  readonly doc: string;
}

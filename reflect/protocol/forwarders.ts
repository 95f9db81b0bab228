// What `adopt --forwarders` asks about hand-written forwarders, and what it is told. It is all plain data.

/** One argument of the call. Parameters count from 0, without a `this` parameter. */
export type PassedArgument =
  | { readonly kind: "parameter"; readonly index: number }
  /** `...args` or `arguments`: the parameters from this one on. */
  | { readonly kind: "rest"; readonly from: number }
  /** An expression that uses no parameter, at these offsets. */
  | { readonly kind: "bound"; readonly start: number; readonly end: number };

export interface ForwarderSite {
  /** The offsets of the target, such as `this.client.send`. The forwarder is the function around it. */
  readonly callee: { readonly start: number; readonly end: number };
  readonly passed: readonly PassedArgument[];
  /** How many of the first parameters choose the target, as `editor` does in `editor.above(at)`. */
  readonly given: number;
  /** What the forwarder does with the result of the call. */
  readonly result: "returned" | "cast" | "dropped";
}

export interface ForwarderFile {
  readonly path: string;
  readonly text: string;
  /** The config's `tsconfig`. Without it, the nearest one that covers the file is taken. */
  readonly tsconfig: string | undefined;
  readonly sites: readonly ForwarderSite[];
}

/** Of a type of the forwarder's to the target's. */
export type Relation = "narrower" | "looser" | "other";

/** How the forwarder differs from its target. */
export type Difference =
  | { readonly kind: "dropped"; readonly name: string; readonly isRequired: boolean }
  | { readonly kind: "not-passed" | "surplus" | "required" | "optional" | "type-parameter"; readonly name: string }
  /** Of a parameter or a type parameter, or with no name of the result. */
  | { readonly kind: "type"; readonly name: string | undefined; readonly how: Relation }
  | { readonly kind: "overloads"; readonly own: number; readonly target: number }
  | { readonly kind: "deprecated" };

export interface Lacking {
  readonly className: string;
  readonly members: readonly string[];
}

export type Comparison =
  /** `name` is what the compiler has no type for, most often because its package isn't installed. */
  | { readonly kind: "unresolved"; readonly name: string }
  /** It uses its target and doesn't stand for it, as `has(key)` uses a `Map`. */
  | { readonly kind: "unrelated" }
  | {
      readonly kind: "compared";
      /** Whether it is meant to have its target's signature, and doesn't just happen to. */
      readonly isMirror: boolean;
      readonly differences: readonly Difference[];
      /** The two signatures, printed alike. Empty where nothing differs. */
      readonly written: string;
      readonly expected: string;
      /** Where the target is declared. The line counts from 1. */
      readonly target: { readonly path: string; readonly line: number } | undefined;
      /**
       * For a generic target, the first type arguments that the call means and doesn't write: `Entity` for
       * `this.manager.count(this.table)` in a class `Repository<Entity>`. Undefined for any other target.
       */
      readonly impliedTypes?: readonly string[] | undefined;
      /** Given once for a class that forwards most of a target's members. */
      readonly lacking?: Lacking | undefined;
    };

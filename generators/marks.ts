// A mark is a point in expanded text where something is decided later, once the text around it is known.
import type { Span } from "../base/source.js";
import type { Directive } from "../spec/syntax.js";
import type { Place } from "../typescript/places.js";

/** A directive inside `@expand 1..3 { … }` is reached three times. Each time is an instance, and so is each step. */
export interface Instance {
  /** The same each time that the spec is expanded, so that the compiler's answer finds its question. */
  readonly id: string;
  readonly span: Span;
  readonly outer: Instance | undefined;
  /** How often each directive inside it has been reached, by offset. */
  visits?: Map<number, number>;
}

export type Mark =
  /** A repeat with no steps, which may take a separator with it. */
  | { readonly kind: "empty"; readonly separator: string }
  /** The piece's text is a type, which may need brackets. */
  | { readonly kind: "type" }
  /** Around what a directive outside all templates wrote. */
  | { readonly kind: "begin" | "end"; readonly directive: Directive }
  /** A `@forward` or an `@apply`: a method in a class, a function elsewhere. `entry` is in the state's `deferred`. */
  | { readonly kind: "deferred"; readonly entry: number }
  /** Around what such a directive then wrote. */
  | { readonly kind: "wrappers-begin" | "wrappers-end" }
  /** A directive that waits for the compiler. `declares` has the names that it will write, if they are known. */
  | {
      readonly kind: "pending";
      readonly instance: Instance;
      readonly declares: readonly string[] | undefined;
      readonly place?: Place;
      readonly forward?: { readonly static: boolean } | undefined;
    }
  /** An `@args` or an `@include`, where tuple types go if they are used. `entry` is in the state's `lists`. */
  | { readonly kind: "lists"; readonly entry: number }
  /** Where a user's file takes its import region. */
  | { readonly kind: "imports" };

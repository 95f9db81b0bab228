import type { Place } from "../../typescript/places.js";
import type { Answer, Parameter, Question, QuestionKind } from "../../reflect/protocol/index.js";
import type { Span } from "../../base/source.js";
import type { Code } from "../code.js";

export type Modifier = "export" | "async" | "static" | "private" | "protected" | "override" | "chain";

/** Text from a directive's head, with its placeholders filled in. */
export interface Written {
  readonly text: string;
  readonly span: Span;
}

/** A member's name is written `a`, `"a-b"` or `[Symbol.iterator]`. Its text has no quotes, and keeps the square brackets. */
export type What =
  /** `name<T>(LIST): Return`. `typeParams` has its angle brackets, or is empty. */
  | {
      readonly kind: "list";
      readonly name: Written;
      readonly typeParams: string;
      readonly parameters: readonly Parameter[];
      readonly result: string | undefined;
    }
  /** `name` */
  | { readonly kind: "name"; readonly name: Written }
  /** `{ a, b as c }` */
  | { readonly kind: "members"; readonly members: readonly { readonly name: Written; readonly as?: Written }[] }
  /** `* except { a } of Reader` */
  | { readonly kind: "all"; readonly except: readonly Written[]; readonly of: Written | undefined };

export type BoundArgument =
  /** `_1`, with `index` 1. */
  | { readonly kind: "mark"; readonly index: number; readonly span: Span }
  /** `...` */
  | { readonly kind: "rest"; readonly span: Span }
  | { readonly kind: "expression"; readonly text: string; readonly span: Span };

/** What a `BODY` and a `returns` can name. A template that names a missing one gets an error. */
export interface WrapperValues {
  readonly name: string;
  readonly params: readonly Parameter[];
  /** One expression, with the brackets that it needs before `.length`. */
  readonly call?: string;
  /** A type. It gets brackets where it needs them. */
  readonly result?: string;
}

/** A `@forward`, parsed and with its lists worked out. Only its syntax has been checked. */
export interface Forward {
  readonly span: Span;
  readonly modifiers: ReadonlyMap<Modifier, Span>;
  /** The doc comment above a one-name directive, or empty. */
  readonly doc: string;
  readonly what: What;
  /** `as "pattern"` */
  readonly rename: ((name: string) => string) | undefined;
  readonly target: Written;
  /** `with <TYPES>(ARGUMENTS)` */
  readonly bound:
    { readonly span: Span; readonly types: readonly string[]; readonly items: readonly BoundArgument[] } | undefined;
  readonly returns: ((values: WrapperValues) => Code) | undefined;
  /** The statements, without the braces around them. */
  readonly body: ((values: WrapperValues) => Code) | undefined;
}

/** Where a directive that writes functions stands. */
export interface Site {
  readonly place: Place;
  /**
   * Gives reflect/'s answer, or raises its problem at `span`. With no reply yet it throws, which leaves the directive
   * open: it is written again from the start in the next round.
   */
  ask<Kind extends QuestionKind>(question: Question<Kind> & { readonly kind: Kind }, span: Span): Answer<Kind>;
}

export interface Wrappers {
  readonly code: Code;
  /** Each name once, and `static name` for a static one. Two directives in one place may not share a name. */
  readonly names: readonly string[];
}

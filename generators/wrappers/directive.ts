// What the writers of wrappers are given, and what they give back.
import type { Span } from "../../base/source.js";
import type { Answer, Question, QuestionKind } from "../../reflect/protocol/index.js";
import type { Modifier, Phrase, What, WithClause } from "../../spec/heads/syntax.js";
import type { Place } from "../../typescript/places.js";
import type { Parameter, TypeParameter } from "../../typescript/signature.js";
import type { Code } from "../code.js";

/** A written `<T>(LIST)`, with the lists that it names spliced in. */
export interface ParameterList {
  readonly typeParams: readonly TypeParameter[];
  readonly parameters: readonly Parameter[];
}

/** The values of `#name`, `params`, `#call` and `#result`. */
export interface WrapperValues {
  readonly name: string;
  readonly params: readonly Parameter[];
  readonly call?: string;
  readonly result?: string;
}

/** A `@forward` whose head is filled in and parsed. Only its syntax has been checked. */
export interface Forward {
  readonly span: Span;
  readonly modifiers: ReadonlyMap<Modifier, Span>;
  /** The doc comment above a directive that writes one wrapper, or empty. */
  readonly doc: string;
  readonly what: What;
  /** The list of `@forward name<T>(LIST)`. */
  readonly list: ParameterList | undefined;
  /** `as "pattern"` */
  readonly rename: ((name: string) => string) | undefined;
  readonly target: Phrase;
  readonly with: WithClause | undefined;
  readonly returns: ((values: WrapperValues) => Code) | undefined;
  /** The statements, without the braces around them. */
  readonly body: ((values: WrapperValues) => Code) | undefined;
}

/** Where a `@forward` or an `@apply` stands. */
export interface Site {
  readonly place: Place;
  /**
   * Gives the compiler's answer, or raises its problem at `span`. With no answer yet it throws, and the directive is
   * written again from the start in the next round.
   */
  ask<Kind extends QuestionKind>(question: Question<Kind> & { readonly kind: Kind }, span: Span): Answer<Kind>;
}

export interface Wrappers {
  readonly code: Code;
  /** Each name once, and `static name` for a static one. Two directives in one place may not share a name. */
  readonly names: readonly string[];
}

// What the editor knows of a spec's text, however unfinished: its names, and what kind of text stands where.
import type { Source } from "../../base/source.js";
import type { Spec } from "../../spec/spec.js";
import { touches, type CommaItem, type Range } from "./units.js";

/** Stands for `#` where a template is shown to the compiler unexpanded: `T#i` becomes the identifier `Tǂi`. */
export const HASH_LETTER = "ǂ";

export interface Definition {
  readonly kind: "constant" | "macro" | "list" | "variable" | "parameter";
  readonly name: string;
  readonly source: Source;
  /** Of the name. For one that nobody writes, such as the `n` of `@overloads 1..3`, of the text that brings it. */
  readonly at: Range;
  readonly isImplicit?: boolean;
  /** As hover shows it, such as `@define pipe(max = 9)` or `m in members(Order)`. */
  readonly head: string;
  readonly doc: string;
  /** Only for a macro that is called with brackets. */
  readonly parameters?: readonly Definition[];
}

export interface TypedScope {
  readonly outer?: TypedScope;
  readonly definitions: Definition[];
  /** The specifiers of its `@include`s. */
  readonly includes: string[];
}

/** A word of the spec language that names something. */
export interface Mention extends Range {
  readonly name: string;
  readonly scope: TypedScope;
  /** `list` may also be a TypeScript type, as `Point` in `(Point, number)`. `count` is the `n` that `#( … )` uses. */
  readonly role: "definition" | "value" | "macro" | "list" | "label" | "field" | "count";
  /** For a label, the macro that is called. For a field, the name before the first dot. */
  readonly owner?: Mention;
}

export interface TypedCall {
  readonly callee: Mention;
  readonly inside: Range;
  readonly items: readonly CommaItem[];
}

/** A range with one kind of text. Zones nest, and the last that holds an offset is the innermost. */
export interface Zone extends Range {
  /** `macro` follows `@use`, `path` follows `@include`, and `label` is a name to come in `with (..., NAME: VALUE)`. */
  readonly kind: "code" | "quoted" | "expression" | "header" | "list" | "head" | "macro" | "path" | "label";
  readonly scope: TypedScope;
}

/** TypeScript in a directive's head, such as TARGET, and the part that it plays. */
export interface Snippet extends Range {
  readonly role: "typeParameters" | "parameter" | "type" | "value" | "member" | "statements";
}

/** A clause of a `@forward` or an `@apply`. The first has no keyword, and holds the modifiers and WHAT. */
export interface TypedClause extends CommaItem {
  readonly keyword: string;
}

export interface TypedDirective extends Range {
  readonly word: string;
  readonly wordAt: Range;
  /** From the `@` to its template or body. */
  readonly head: Range;
  /** That of an `@overloads`, an `@expand` or a `@define`. */
  template?: Range;
  target?: Range;
  clauses: readonly TypedClause[];
  readonly snippets: Snippet[];
  readonly children: TypedDirective[];
  definition?: Definition;
}

export interface TypedPlaceholder extends Range {
  /** The part that is not template text: `#[i in 1..3](` of a repeat, and all of `#name`. */
  readonly opening: Range;
}

export interface Reading {
  readonly spec: Spec;
  /** The spec's text. In a user's file, `// @argsmith` has become `@`, and the `//` of further lines blank. */
  readonly text: string;
  /** The same with its placeholders made into identifiers or blanks, so that the compiler can read a template. */
  readonly masked: string;
  readonly scope: TypedScope;
  /** Those outside all templates. */
  readonly directives: readonly TypedDirective[];
  readonly placeholders: readonly TypedPlaceholder[];
  readonly mentions: readonly Mention[];
  readonly calls: readonly TypedCall[];
  readonly zones: readonly Zone[];
  /** The specifier of each `@include`. */
  readonly paths: readonly Range[];
}

export const scopeIn = (outer: TypedScope): TypedScope => ({ outer, definitions: [], includes: [] });

/** The directive outside all templates that holds an offset. */
export const directiveAt = ({ directives }: Reading, offset: number): TypedDirective | undefined =>
  directives.find((directive) => touches(directive, offset));

export const withDescendants = (directives: readonly TypedDirective[]): TypedDirective[] =>
  directives.flatMap((directive) => [directive, ...withDescendants(directive.children)]);

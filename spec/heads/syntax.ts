// The syntax trees of `@forward` and `@apply`. Where a head has an error, its tree holds the parts that could be read.
import type { SpecError } from "../../base/diagnostics/diagnostics.js";
import type { Span } from "../../base/source.js";
import type { Token } from "../../typescript/tokens.js";

/** TypeScript's own, in the order in which it wants them. */
export const APPLY_MODIFIERS = ["export", "public", "private", "protected", "static", "override"] as const;
export const FORWARD_MODIFIERS = [
  ...APPLY_MODIFIERS,
  "async",
  "chain",
  "plain",
  "promisify",
  "dataLast",
  "dual",
] as const;
export type Modifier = (typeof FORWARD_MODIFIERS)[number];

/** The names that each clause of a `@forward` can use, beside the user's own definitions. */
export const CLAUSE_NAMES = {
  where: ["name", "params", "tags", "kind"],
  as: ["name"],
  returns: ["name", "params", "result", "kind"],
  body: ["name", "params", "call", "args", "kind"],
} as const;

/** What `kind` can be in `where`. */
export const MEMBER_KINDS = ["data", "promise", "iterator", "asyncIterator", "mixed", "value"];

/** A run of tokens in a head. */
export interface Phrase {
  readonly text: string;
  readonly span: Span;
  readonly tokens: readonly Token[];
}

/** `size`, `"a-b"`, `404` or `[Symbol.iterator]`. Its text has no quotes, and keeps the square brackets. */
export interface MemberName extends Phrase {
  readonly isQuoted: boolean;
}

/** `size`, `a.b as c`, `a.*` or `a.**`. A bare `*` has no names. */
export interface WrittenPath {
  readonly names: readonly MemberName[];
  readonly wildcard: "*" | "**" | undefined;
  readonly as: MemberName | undefined;
  readonly span: Span;
}

/** `<T>(LIST)`, each part with its brackets. */
export interface WrittenList {
  readonly typeParams: Phrase | undefined;
  readonly list: Phrase;
}

export type What =
  /** `name` */
  | { readonly kind: "name"; readonly name: MemberName }
  /** `name<T>(LIST): Result` */
  | ({ readonly kind: "list"; readonly name: MemberName; readonly result: Phrase | undefined } & WrittenList)
  /** `{ a, b.c as d, e.* }`, `**` or `* of Reader except { a }` */
  | {
      readonly kind: "members";
      readonly paths: readonly WrittenPath[];
      readonly except: readonly WrittenPath[];
      readonly of: Phrase | undefined;
    };

export type WithArgument = Phrase &
  /** `_1`, with `index` 1. */
  (
    | { readonly kind: "mark"; readonly index: number }
    /** `...` */
    | { readonly kind: "rest" }
    | { readonly kind: "expression" }
    /** `tenant: this.tenant` */
    | { readonly kind: "named"; readonly name: Phrase; readonly value: Phrase }
  );

/** `with <TYPES>(ARGUMENTS)`. Its span is that of the word. */
export interface WithClause {
  readonly span: Span;
  readonly types: readonly Phrase[];
  readonly items: readonly WithArgument[];
}

/** A clause that is worked out anew for each wrapper. `value` has its brackets or quotes, and `span` the word too. */
export interface WrapperClause {
  readonly span: Span;
  readonly value: Span;
}

export interface ForwardHead {
  readonly modifiers: ReadonlyMap<Modifier, Span>;
  readonly what?: What | undefined;
  readonly as?: WrapperClause;
  readonly where?: WrapperClause;
  readonly given?: WrittenList | undefined;
  readonly target?: Phrase | undefined;
  readonly with?: WithClause;
  readonly returns?: WrapperClause;
  readonly body?: WrapperClause;
  readonly error: SpecError | undefined;
}

export type ApplyForm =
  | ({ readonly kind: "list" } & WrittenList)
  | { readonly kind: "target"; readonly target: Phrase }
  /** `0..8` */
  | { readonly kind: "lengths"; readonly first: Phrase; readonly last: Phrase; readonly span: Span };

export interface ApplyHead {
  readonly modifiers: ReadonlyMap<Modifier, Span>;
  readonly name: Phrase | undefined;
  readonly form: ApplyForm | undefined;
  readonly error: SpecError | undefined;
}

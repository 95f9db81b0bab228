// What the writers of wrappers are given, and what they give back.
import type { Span } from "../../base/source.js";
import type { Answer, Question, QuestionKind } from "../../reflect/protocol/index.js";
import type { MemberOutline, ResultKind } from "../../reflect/protocol/targets.js";
import type { Modifier, Phrase, What, WithClause } from "../../spec/heads/syntax.js";
import type { Place } from "../../typescript/places.js";
import type { Parameter, TypeParameter } from "../../typescript/signature.js";
import type { Code } from "../code.js";

/** A written `<T>(LIST)`, with the lists that it names spliced in. */
export interface ParameterList {
  readonly span: Span;
  readonly typeParams: readonly TypeParameter[];
  readonly parameters: readonly Parameter[];
}

/** What a body or a `returns` can name: `#name`, `params`, `#kind`, `#call`, `#args` and `#result`. */
export interface WrapperValues {
  readonly name: string;
  readonly params: readonly Parameter[];
  readonly kind: ResultKind;
  readonly call?: string;
  readonly args?: string;
  readonly result?: string | undefined;
}

/** The COND of `where`. */
export interface Condition {
  readonly text: string;
  /** Whether it holds for one signature of the member `name`. */
  readonly holds: (name: string, signature: MemberOutline["signatures"][number]) => boolean;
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
  readonly where: Condition | undefined;
  readonly given: ParameterList | undefined;
  readonly target: Phrase;
  readonly with: WithClause | undefined;
  readonly returns: ((values: WrapperValues) => Code) | undefined;
  /** The statements, without the braces around them. */
  readonly body: ((values: WrapperValues) => Code) | undefined;
  /** An editor is listening to what each placeholder gives. */
  readonly isObserved: boolean;
}

/** The names from the class or the module down to a wrapper: `["close"]`, or `["chat", "completions", "create"]`. */
export type WrapperPath = readonly string[];

/** Where a `@forward` or an `@apply` stands. */
export interface Surroundings {
  readonly place: Place;
  /** The class or the interface around it, as a type: `Cache<K>`. */
  readonly ownerType: string | undefined;
  /**
   * Gives the compiler's answer, or raises its problem at `span`. With no answer yet it throws, and the directive is
   * written again from the start in the next round.
   */
  ask<Kind extends QuestionKind>(question: Question<Kind> & { readonly kind: Kind }, span: Span): Answer<Kind>;
  /** What earlier directives here have written for the same TARGET. Like `ask`, it throws while that isn't known. */
  writtenBefore(): readonly WrapperPath[];
  /** Every word in the file's code. Whoever makes up a name for a declaration adds it. */
  words(): Set<string>;
}

/** A wrapper in a nested object, such as `create` in `chat.completions`. Several directives may add to one object. */
export interface NestedMember {
  /** The objects that hold it, the outermost first. */
  readonly namespaces: readonly { readonly key: string; readonly doc: string }[];
  /** Its lines in the object's type. */
  readonly type: Code;
  /** Its entry in the object, with the comma. */
  readonly entry: Code;
  /** In an object literal, the function that the entry names, which has no place of its own there. */
  readonly local?: Code;
  /** An accessor and a local function have a `this` of their own. They use this variable for the wrapper's. */
  readonly alias?: string | undefined;
}

export interface Wrappers {
  readonly code: Code;
  readonly paths: readonly WrapperPath[];
  readonly nested: readonly NestedMember[];
}

/** A `@forward` or an `@apply` that waits for the text around it to be parsed, since its form depends on its place. */
export interface DeferredWrapper {
  readonly modifiers: ReadonlyMap<Modifier, Span>;
  /** The names that it will write. Undefined where only the target can tell, as for `*`. */
  readonly declares: readonly string[] | undefined;
  readonly forward?: {
    /** Equal for two directives that have the same TARGET. */
    readonly targetKey: string;
    /** It has a path or `**`, so it may add to a nested object. */
    readonly mayNest: boolean;
    /** In `with (this.table, ...)`, `table` may be what a later `*` writes. So that `*` must not wait for this one. */
    readonly mayNeedLater: boolean;
  };
  readonly write: (site: Surroundings) => Wrappers;
}

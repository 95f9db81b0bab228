// The syntax tree of a spec. Every node knows the part of the user's text that it came from.
import type { SpecError } from "../base/diagnostics/diagnostics.js";
import type { Span } from "../base/source.js";
import type { ApplyHead, ForwardHead } from "./heads/syntax.js";

export type BinaryOperator =
  "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | ".." | "+" | "-" | "*" | "/" | "%";

export type Expression = { readonly span: Span } & (
  | { readonly kind: "literal"; readonly value: number | string | boolean }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "array"; readonly items: readonly Expression[] }
  /** `[p.name for p in params, if p.optional]` */
  | { readonly kind: "for"; readonly item: Expression; readonly header: Header }
  | { readonly kind: "record"; readonly fields: ReadonlyMap<string, Expression> }
  | { readonly kind: "unary"; readonly operator: "!" | "-"; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "choice"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: "field"; readonly record: Expression; readonly field: Name }
  | { readonly kind: "index"; readonly target: Expression; readonly index: Expression }
  | { readonly kind: "call"; readonly callee: Name; readonly brackets: CallBrackets }
  /** `(x: number)` or `Entry<string, number>` */
  | { readonly kind: "list"; readonly text: Template }
);

export interface Name {
  readonly name: string;
  readonly span: Span;
}

export interface CallArgument {
  readonly label: Name | undefined;
  readonly value: Expression;
}

/** In `#f(a)`, the brackets hold arguments if `f` is a macro, and text if it is a variable. So they are read on demand. */
export interface CallBrackets {
  readonly span: Span;
  readonly asArguments: () => readonly CallArgument[];
  readonly asText: () => Template;
}

export type Clause =
  | { readonly kind: "in"; readonly variable: Name; readonly sequence: Expression }
  | { readonly kind: "if"; readonly test: Expression };

/** `k in 0..n, if k != 2, join " & ", from 0` */
export interface Header {
  readonly clauses: readonly Clause[];
  readonly join: Expression | undefined;
  readonly from: number | undefined;
}

/** What is around a placeholder, which decides how its value is escaped. `name` is `to "PATH"` or `as "PATTERN"`. */
export type Quote = "code" | "name" | '"' | "'" | "`" | "//" | "/*";

export type Placeholder = { readonly span: Span; readonly quote: Quote } &
  /** `#name`, `#name(…)` or `#name.field` */
  (
    | {
        readonly kind: "word";
        readonly word: Name;
        readonly brackets: CallBrackets | undefined;
        readonly fields: readonly Name[];
      }
    /** `#{i - 1}` */
    | { readonly kind: "value"; readonly value: Expression }
    | { readonly kind: "repeat"; readonly header: Header; readonly body: Template }
    | { readonly kind: "if"; readonly test: Expression; readonly yes: Template; readonly no: Template }
    | { readonly kind: "fold"; readonly header: Header; readonly seed: Template; readonly step: Template }
    | { readonly kind: "broken-placeholder"; readonly error: SpecError }
  );

export interface MacroParameter extends Name {
  readonly fallback: Expression | undefined;
}

export type Directive = { readonly span: Span } & (
  | { readonly kind: "args"; readonly head: Template; readonly comments: Template }
  | { readonly kind: "apply"; readonly syntax: ApplyHead; readonly head: Template; readonly doc: Template }
  | {
      readonly kind: "forward";
      /** The head as it is typed, with each placeholder as one word. */
      readonly syntax: ForwardHead;
      /** All but the parts below, which are expanded once for each wrapper. */
      readonly head: Template;
      readonly doc: Template;
      readonly pattern: { readonly text: Template; readonly span: Span } | undefined;
      readonly where: Expression | undefined;
      readonly returns: Template | undefined;
      readonly body: Template | undefined;
    }
  | { readonly kind: "overloads"; readonly header: Header; readonly body: Template }
  | {
      readonly kind: "expand";
      readonly header: Header;
      readonly path: { readonly text: Template; readonly span: Span } | undefined;
      readonly body: Template;
    }
  | {
      readonly kind: "define";
      readonly name: Name;
      readonly parameters: readonly MacroParameter[] | undefined;
      readonly body: { readonly kind: "template"; readonly template: Template } | Expression;
    }
  | { readonly kind: "use"; readonly macro: Name; readonly args: readonly CallArgument[] }
  | { readonly kind: "include"; readonly specifier: string }
  /** A directive that doesn't parse. `defines` is the name that a broken `@define` or `@args` has. */
  | { readonly kind: "broken"; readonly error: SpecError; readonly defines: string | undefined }
);

export type DirectiveOf<Kind extends Directive["kind"]> = Extract<Directive, { kind: Kind }>;

export type TemplateNode =
  | { readonly kind: "text"; readonly text: string; readonly span: Span }
  /** The inside of a block comment that holds placeholders. */
  | { readonly kind: "comment"; readonly body: Template; readonly span: Span }
  | Placeholder
  | Directive;

export type Template = readonly TemplateNode[];

export const DIRECTIVE_WORDS = ["args", "forward", "overloads", "apply", "expand", "define", "use", "include"] as const;

const WORDS: ReadonlySet<string> = new Set([...DIRECTIVE_WORDS, "broken"]);
export const isDirective = (node: TemplateNode): node is Directive => WORDS.has(node.kind);
export const isDefinition = (node: TemplateNode): boolean =>
  node.kind === "broken"
    ? node.defines !== undefined
    : node.kind === "args" || node.kind === "define" || node.kind === "include";

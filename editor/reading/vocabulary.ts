// The words of the spec language, as completion and hover explain them.
import type { Modifier } from "../../spec/heads/syntax.js";

type Glossary = Readonly<Record<string, string>>;

export const explain = (glossary: Glossary, word: string): string | undefined =>
  Object.hasOwn(glossary, word) ? glossary[word] : undefined;

export const DIRECTIVES: Glossary = {
  overloads: "`@overloads HEADER { TEMPLATE }` writes a ladder: one overload for each step.",
  forward: "`@forward [MODIFIERS] WHAT to TARGET` writes wrappers that pass a call on.",
  expand: '`@expand [HEADER] [to "PATH"] { TEMPLATE }` writes any text, once or for each step.',
  apply: "`@apply name(LIST)` writes a helper that calls a function with a stored tuple.",
  args: "`@args [export] Name = LIST` names an argument list.",
  define: "`@define NAME = VALUE` names a constant, and `@define NAME(a, b) { TEMPLATE }` a macro.",
  use: "`@use NAME(a: 1)` expands a macro of yours, or a stock macro.",
  include: '`@include "./lists.args"` reads the definitions of another spec.',
};

export const REGION_WORDS: Glossary = {
  import: "An import that only directives see.",
  loose: "The region's code is argsmith's, and its comments and layout are yours.",
};

export const MODIFIERS: Readonly<Record<Modifier, string>> = {
  export: "As in TypeScript.",
  static: "As in TypeScript.",
  public: "As in TypeScript.",
  private: "As in TypeScript.",
  protected: "As in TypeScript.",
  override: "As in TypeScript.",
  async: "The wrapper is `async`. Its result is a `Promise`, and a promise isn't wrapped again.",
  chain: "A method that returns `this` returns the wrapper, and not the target.",
  plain: "Passes optionals straight on, with no `arguments.length`, and doesn't return a `void` call.",
  promisify: "Returns a promise in place of taking a last callback.",
  dataLast: "Writes `f(b, c)(a)` for `f(a, b, c)`.",
  dual: "Writes both `f(a, b, c)` and `f(b, c)(a)`, told apart by the number of arguments.",
};

/** In the order in which they are written. */
export const CLAUSES: Glossary = {
  except: "`* except { a, b }` leaves these members out.",
  of: '`* of Reader` takes only the members that a type has, or that `"a" | "b"` names.',
  as: '`as "#{name}Safely"` names the wrappers by a pattern.',
  where: "`where (COND)` keeps the signatures for which COND holds. It sees `name`, `kind`, `params` and `tags`.",
  given: "`given (LIST)` puts these parameters in front of every signature, for TARGET and `with` to use.",
  to: "`to TARGET` names what is called. It is evaluated at each call.",
  with: "`with (ARGUMENTS)` lists what the target is given: expressions, marks such as `_1`, `...`, then `NAME: VALUE`.",
  returns: "`returns (TYPE)` changes the result type, where `#result` is the target's.",
};

export const HEADER_WORDS: Glossary = {
  in: "`name in SEQUENCE` makes one step for each item.",
  if: "`if COND` keeps only the steps where it holds.",
  join: '`join "SEP"` says what stands between the steps.',
  from: "`from 0` makes the repeats inside count `i` from 0.",
};

export const PLACEHOLDER_WORDS: Glossary = {
  if: "`#if[COND]( … )#else( … )` gives one of two texts.",
  else: "The text of an `#if` whose condition doesn't hold.",
  fold: "`#fold[HEADER](SEED)(STEP)` nests text: `#acc` in STEP is the text so far.",
};

/** The names that a directive or a placeholder brings with it. */
export const IMPLICIT_NAMES: Glossary = {
  n: "The number of this step.",
  i: "Counts the steps of the repeat, up to `n`.",
  acc: "The text so far.",
  name: "The name of the target's member, with its path.",
  kind: 'What the member gives: "data", "promise", "iterator", "asyncIterator", "mixed" or "value".',
  params: "The parameters, as a list.",
  tags: "The tags of the doc comment, without `@`.",
  result: "The target's result type.",
  call: "The call of the target, as one expression.",
  args: "An array of the arguments that the caller passed.",
};

export const RECORD_FIELDS = {
  parameter: ["name", "type", "index", "optional", "rest", "param", "arg"],
  signature: ["typeParams", "params", "result", "doc", "tags"],
  member: ["name", "key", "type", "optional", "readonly", "signatures", "doc", "tags"],
};

export interface Builtin {
  readonly parameters: readonly string[];
  readonly doc: string;
}

const builtin = (doc: string, ...parameters: string[]): Builtin => ({ parameters, doc });

/** Those that may also stand in a LIST. */
const RESHAPING = {
  concat: builtin("One after the other.", "a", "...more"),
  reverse: builtin("The items backwards.", "items"),
  take: builtin("The first `count` items.", "items", "count"),
  drop: builtin("All but the first `count` items.", "items", "count"),
  pick: builtin("The parameters of these names, in this order.", "list", "...names"),
  omit: builtin("All but the parameters of these names.", "list", "...names"),
  interlace: builtin("`a b` and `c d e` give `a c b d e`.", "a", "b"),
  parameters: builtin("The parameters of a function that has one signature.", "fn"),
  tuple: builtin("The elements of a tuple type, as a list.", "T"),
};

export const LIST_CALLS = Object.keys(RESHAPING);

/** Their brackets hold TypeScript. */
export const READS_CODE = ["parameters", "tuple", "members", "signatures", "values"];

export const BUILTIN_DOCS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    letter: builtin("`A` for 1, `Z` for 26, `AA` for 27.", "n"),
    ordinal: builtin("`first` for 1.", "n"),
    cardinal: builtin("`three` for 3.", "n"),
    lower: builtin("The text in lower case.", "text"),
    upper: builtin("The text in upper case.", "text"),
    capitalize: builtin("The text with a capital first letter.", "text"),
    length: builtin("The length of an array or a string.", "items"),
    first: builtin("The first item.", "items"),
    last: builtin("The last item.", "items"),
    without: builtin("The items that are not in `unwanted`.", "items", "unwanted"),
    min: builtin("The least of several integers, or of one array.", "...numbers"),
    max: builtin("The greatest of several integers, or of one array.", "...numbers"),
    subsets: builtin("Every subset, in binary counting order.", "items"),
    fail: builtin("A macro's own error, shown at its caller.", "why"),
    members: builtin("The public members of a type, a value or a module.", "X"),
    signatures: builtin("The signatures of a function, in the order in which calls resolve.", "fn"),
    values: builtin("The literals of a union or an enum, in written order.", "T"),
    ...RESHAPING,
  }),
);

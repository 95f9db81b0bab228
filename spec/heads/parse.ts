// The parser of `@forward` and `@apply`. It reads a head twice: as it is typed, to find the body and the other clauses
// that are templates of their own, and again once its placeholders are filled in, since they may give any part of it.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { splitAtCommas, type Token } from "../../typescript/tokens.js";
import type { Head } from "./head.js";
import { readModifiers, readTarget, readWrittenList, startsClause } from "./parts.js";
import {
  APPLY_MODIFIERS,
  FORWARD_MODIFIERS,
  type ApplyForm,
  type ApplyHead,
  type ForwardHead,
  type WithArgument,
  type WithClause,
  type WrapperClause,
} from "./syntax.js";
import { readWhat } from "./what.js";

type Clauses = { -readonly [Name in keyof ForwardHead]?: ForwardHead[Name] };

// _1   ...   EXPRESSION   NAME: EXPRESSION
function readArgument(head: Head, tokens: readonly Token[]): WithArgument {
  const phrase = head.phrase(tokens);
  if (phrase.text === "") head.expected("an argument", []);
  if (phrase.text === "...") return { ...phrase, kind: "rest" };
  if (/^_\d+$/.test(phrase.text)) return { ...phrase, kind: "mark", index: Number(phrase.text.slice(1)) };
  if (tokens[0]!.kind !== "word" || tokens[1]?.text !== ":") return { ...phrase, kind: "expression" };
  if (tokens.length === 2) head.expected("a value after `:`", []);
  return { ...phrase, kind: "named", name: head.phrase(tokens.slice(0, 1)), value: head.phrase(tokens.slice(2)) };
}

// with [<TYPES>](ARGUMENTS)
function readWith(head: Head): WithClause {
  head.eatKeyword("with");
  const { span } = head.since(head.at - 1);
  const types = splitAtCommas(head.group("<").slice(1, -1), "types").map((tokens) => head.phrase(tokens));
  if (head.peek() !== "(") head.expected("`(`");
  const items = splitAtCommas(head.group("(").slice(1, -1), "expressions");
  return { span, types, items: items.flatMap((tokens) => head.attempt(() => readArgument(head, tokens)) ?? []) };
}

/** A word, and the string or the round brackets after it. */
function readWrapperClause(head: Head, word: string): WrapperClause {
  const start = head.at;
  head.eatKeyword(word);
  const value = head.spanOf(head.take(head.past("(") || 1));
  return { span: head.since(start).span, value };
}

// [as "PATTERN"] [where (COND)] [given [<T>](LIST)] to TARGET
function readUpToTarget(head: Head, clauses: Clauses): void {
  while (!head.eatKeyword("to")) {
    const clause = startsClause(head);
    if (!clause || clauses[clause]) head.skip("`to` and a target");
    else if (clause !== "given") clauses[clause] = readWrapperClause(head, clause);
    else if (head.eatKeyword("given")) clauses.given = head.attempt(() => readWrittenList(head));
    if (head.at > head.tokens.length) return;
  }
  clauses.target = head.attempt(() => readTarget(head));
}

// [with (…)] [returns (TYPE)] [{ BODY }]
function readAfterTarget(head: Head, clauses: Clauses): void {
  while (head.peek() !== undefined) {
    const early = startsClause(head);
    if (early)
      head.attempt(() =>
        raise(head.spanOf(head.tokens.slice(head.at, head.at + 1)), "misplaced-clause", early, "it comes before `to`"),
      );
    const mayBind = !clauses.with && !clauses.returns;
    if (mayBind && head.peek() === "with") head.attempt(() => (clauses.with = readWith(head)));
    else if (!clauses.returns && head.peek() === "returns" && head.peek(1) === "(")
      clauses.returns = readWrapperClause(head, "returns");
    else if (head.peek() === "{") {
      const span = head.spanOf(head.rest());
      clauses.body = { span, value: span };
    } else head.skip(`${mayBind ? "`with`, " : ""}\`returns (TYPE)\`, \`{\` or the end of the directive`);
  }
}

// [MODIFIERS] WHAT [as "PATTERN"] [where (COND)] [given [<T>](LIST)] to TARGET
//   [with [<TYPES>](ARGUMENTS)] [returns (TYPE)] [{ BODY }]
export function parseForwardHead(head: Head): ForwardHead {
  const modifiers = readModifiers(head, FORWARD_MODIFIERS);
  const clauses: Clauses = { what: head.attempt(() => readWhat(head)) };
  readUpToTarget(head, clauses);
  readAfterTarget(head, clauses);
  return { ...clauses, modifiers, error: head.error };
}

// [<T>](LIST)   to TARGET   0..8
function readApplyForm(head: Head): ApplyForm {
  if (head.eatKeyword("to")) return { kind: "target", target: readTarget(head) };
  const list = readWrittenList(head);
  if (list) return { kind: "list", ...list };
  if (head.peek(1) !== "." || head.peek(2) !== ".") head.expected("`(LIST)`, `to TARGET` or a range such as `0..8`");
  const tokens = head.rest();
  const [first, last] = [head.phrase(tokens.slice(0, 1)), head.phrase(tokens.slice(3))];
  return { kind: "lengths", first, last, span: head.spanOf(tokens) };
}

export function parseApplyHead(head: Head): ApplyHead {
  const modifiers = readModifiers(head, APPLY_MODIFIERS);
  const name = head.attempt(() => head.word("a name"));
  let form = head.attempt(() => readApplyForm(head));
  // As it is typed, `#m.name to f` has text left over after its name, but an editor still wants its target.
  while (head.peek() !== undefined) {
    head.attempt(() => head.expected("the end of the directive"));
    if (head.peek() === "to") form = head.attempt(() => readApplyForm(head));
    else head.skip("the end of the directive");
  }
  return { modifiers, name, form, error: head.error };
}

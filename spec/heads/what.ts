// WHAT, the part of a `@forward` that says which wrappers to write.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { depthChange, unquote } from "../../typescript/tokens.js";
import type { Head } from "./head.js";
import { readWrittenList, startsClause } from "./parts.js";
import type { MemberName, WrittenPath, Phrase, What } from "./syntax.js";

// size   "a-b"   404   [Symbol.iterator]
function readName(head: Head, wanted = "a member's name"): MemberName {
  const isSymbol = head.peek(1) === "Symbol" && head.peek(2) === "." && head.past("[") === 5;
  if (!isSymbol && (head.kind() ?? "punctuation") === "punctuation") head.expected(wanted);
  const name = head.phrase(head.take(isSymbol ? 5 : 1));
  const isQuoted = name.tokens[0]!.kind === "string";
  return { ...name, text: isQuoted ? unquote(name.text) : name.tokens.map(({ text }) => text).join(""), isQuoted };
}

const takeWildcard = (head: Head): WrittenPath["wildcard"] => (["*", "**"] as const).find((it) => head.eat(it));

// size   a.b as c   a."b-c"   a.[Symbol.iterator]   a.*   a.**
function readPath(head: Head): WrittenPath {
  const start = head.at;
  const names: MemberName[] = [];
  let wildcard: WrittenPath["wildcard"];
  head.attempt(() => {
    while (!(wildcard = takeWildcard(head))) {
      names.push(readName(head));
      if (!head.eat(".")) break;
    }
  });
  const { span } = head.since(start);
  return { names, wildcard, as: !wildcard && head.eat("as") ? head.attempt(() => readName(head)) : undefined, span };
}

// { a, b as c }
function readPaths(head: Head): WrittenPath[] {
  if (!head.eat("{")) head.expected("`{`");
  const paths: WrittenPath[] = [];
  while (!head.eat("}")) {
    if (head.peek() === undefined) return (head.skip("`}`"), paths);
    paths.push(readPath(head));
    while (![",", "}", undefined].includes(head.peek())) head.skip("`,` or `}`");
    head.eat(",");
  }
  return paths;
}

/** After these, a word is a name in the type, as `to` is in `x.to` and `to is string`. */
const BEFORE_NAME = [".", "|", "&", "=>", "typeof", "keyof", "asserts", "is"];

/** A type runs up to the next clause that stands outside its brackets. */
function readType(head: Head): Phrase {
  let length = 0;
  for (let depth = 0; head.peek(length) !== undefined; length++) {
    const mayEnd = depth === 0 && length > 0 && !BEFORE_NAME.includes(head.peek(length - 1)!);
    if (mayEnd && (["to", "except"].includes(head.peek(length)!) || startsClause(head, length))) break;
    depth += depthChange(head.tokens[head.at + length]!, true);
  }
  const isMissing = length === 0 || (head.peek() === "to" && head.peek(length) === undefined);
  return isMissing ? head.expected("a type") : head.phrase(head.take(length));
}

// [except { a }] [of Reader], in either order, after a `*` or `**`
function readFilters(head: Head, paths: readonly WrittenPath[]): What {
  let except: WrittenPath[] | undefined;
  let of: Phrase | undefined;
  while (paths.some(({ wildcard }) => wildcard)) {
    if (!except && head.eatKeyword("except")) except = head.attempt(() => readPaths(head));
    else if (!of && head.eatKeyword("of")) of = head.attempt(() => readType(head));
    else break;
  }
  const renamed = except?.find(({ as }) => as)?.as;
  if (renamed) head.attempt(() => raise(renamed.span, "expected", "`,` or `}`", "as"));
  return { kind: "members", paths, except: except ?? [], of };
}

// name   name[<T>](LIST)[: Result]   { a, b.c as d, e.* }   *   **
export function readWhat(head: Head): What {
  const wildcard = takeWildcard(head);
  if (wildcard) return readFilters(head, [{ names: [], wildcard, as: undefined, span: head.since(head.at - 1).span }]);
  if (head.peek() === "{") return readFilters(head, readPaths(head));
  if (head.kind() === "number") head.expected("a name, `{` or `*`");
  const name = readName(head, "a name, `{` or `*`");
  const list = readWrittenList(head);
  if (!list) return { kind: "name", name };
  return { kind: "list", name, ...list, result: head.eat(":") ? head.attempt(() => readType(head)) : undefined };
}

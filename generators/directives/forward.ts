// Reads the head of a `@forward`. generators/forward/ writes the wrappers, once the directive's place is known.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { unquote } from "../../spec/parse/expression.js";
import type { Span } from "../../base/source.js";
import type { DirectiveOf, Template } from "../../spec/syntax.js";
import { depthChange, splitAtCommas, type Token } from "../../typescript/tokens.js";
import { concat, textOf, type Code } from "../code.js";
import { withVariable, type Context } from "../state/context.js";
import type { BoundArgument, Forward, What, WrapperValues, Written } from "../wrappers/directive.js";
import { writeForward } from "../wrappers/index.js";
import { Head } from "../head.js";
import { itemOf, recordsOf, settle } from "../lists/list.js";
import { readList } from "../lists/read.js";
import { render, renderWhole } from "../template/render.js";
import { readDoc, readModifiers, readName, readTarget, slot } from "./wrapper-head.js";

// a   "a-b"   [Symbol.iterator]
function memberName(head: Head, tokens: readonly Token[]): Written {
  const { text, span } = head.written(tokens);
  if (/^\[\s*Symbol\s*\.\s*\w+\s*\]$/.test(text)) return { text: text.replace(/\s/g, ""), span };
  if (tokens.length !== 1 || tokens[0]!.kind === "punctuation")
    head.expected("a member's name", tokens.length > 1 ? tokens.slice(1) : tokens);
  return { text: tokens[0]!.kind === "string" ? unquote(text) : text, span };
}

// { a, b as c }
function readMembers(head: Head): { name: Written; as?: Written }[] {
  if (head.peek() !== "{") head.expected("`{`");
  return splitAtCommas(head.group("{").slice(1, -1), "expressions").map((tokens) => {
    const as = tokens.findIndex(({ text }, index) => index > 0 && text === "as");
    if (as < 0) return { name: memberName(head, tokens) };
    return { name: memberName(head, tokens.slice(0, as)), as: memberName(head, tokens.slice(as + 1)) };
  });
}

/** A type, up to the first of the words that stands outside its brackets. */
function readType(head: Head, before: RegExp): Written {
  let [length, depth] = [0, 0];
  for (let token; (token = head.tokens[head.at + length]); length++) {
    // In `to is string` and `x.to`, `to` is part of the type.
    const isName = length === 0 || /^(?:[.|&]|=>|typeof|keyof|asserts|is)$/.test(head.peek(length - 1)!);
    if (depth === 0 && !isName && before.test(token.text)) break;
    depth += depthChange(token, true);
  }
  const isMissing = length === 0 || (head.peek() === "to" && head.peek(length) === undefined);
  return isMissing ? head.expected("a type") : head.written(head.take(length));
}

// * [except { a }] [of Reader], in either order
function readAll(head: Head): What {
  let except: Written[] | undefined;
  let of: Written | undefined;
  for (;;) {
    if (!except && head.eat("except")) {
      except = readMembers(head).map(({ name, as }) => (as ? raise(as.span, "expected", "`,` or `}`", "as") : name));
    } else if (!of && head.eat("of")) of = readType(head, /^(?:to|except)$/);
    else return { kind: "all", except: except ?? [], of };
  }
}

// name   name[<T>](LIST)[: Return]   { a, b as c }   *
function readWhat(head: Head, context: Context): What {
  if (head.eat("*")) return readAll(head);
  if (head.peek() === "{") return { kind: "members", members: readMembers(head) };
  const name = head.peek() === "[" ? memberName(head, head.group("[")) : readName(head, "a name, `{` or `*`");
  const typeParams = head.textOf(head.group("<"));
  const list = head.group("(");
  if (list.length === 0) return typeParams ? head.expected("`(`") : { kind: "name", name };
  const parameters = settle(readList(head, list, context), head.spanOf(list));
  return {
    kind: "list",
    name,
    typeParams,
    parameters,
    result: head.eat(":") ? readType(head, /^to$/).text : undefined,
  };
}

// with [<TYPES>](ARGUMENTS)
function readBound(head: Head): Forward["bound"] {
  if (head.peek() !== "with") return undefined;
  const span = head.spanOf(head.take(1));
  const types = splitAtCommas(head.group("<").slice(1, -1), "types").map((type) => head.textOf(type));
  if (head.peek() !== "(") head.expected("`(`");
  const items = splitAtCommas(head.group("(").slice(1, -1), "expressions").map((tokens): BoundArgument => {
    const { text, span } = head.written(tokens);
    if (text === "") head.expected("an argument", []);
    if (text === "...") return { kind: "rest", span };
    return /^_\d+$/.test(text)
      ? { kind: "mark", index: Number(text.slice(1)), span }
      : { kind: "expression", text, span };
  });
  return { span, types, items };
}

function wrapperTemplate(
  template: Template | undefined,
  span: Span,
  outer: Context,
): ((values: WrapperValues) => Code) | undefined {
  if (!template) return undefined;
  return ({ name, params, call, result }) => {
    let context = withVariable(withVariable(outer, "name", name), "params", recordsOf(params.map(itemOf)));
    if (call !== undefined) context = withVariable(context, "call", call);
    if (result !== undefined) context = withVariable(context, "result", { kind: "type", text: result });
    return renderWhole(template, span, context);
  };
}

// @forward [MODIFIERS] WHAT [as "PATTERN"] to TARGET [with [<TYPES>](ARGUMENTS)] [returns (TYPE)] [{ BODY }]
export function expandForward(directive: DirectiveOf<"forward">, context: Context): Code {
  const { span, pattern } = directive;
  const head = new Head(directive.head, span, context);
  const modifiers = readModifiers(head, ["export", "async", "static", "private", "protected", "override", "chain"]);
  const what = readWhat(head, context);
  if (!head.eat("to")) head.expected("`to` and a target");
  const [target, bound] = [readTarget(head), readBound(head)];
  if (head.peek() !== undefined)
    head.expected(`${bound ? "" : "`with`, "}\`returns (TYPE)\`, \`{\` or the end of the directive`);
  if (pattern && (what.kind === "name" || what.kind === "list"))
    raise(pattern.span, "misplaced-clause", "as", "this wrapper has a name of its own");

  const rename =
    pattern &&
    ((name: string): string => unquote(`"${textOf(render(pattern.text, withVariable(context, "name", name)))}"`));
  const { doc, withoutDoc } = readDoc(directive, context);
  const forward: Forward = {
    ...{ span, modifiers, doc, what, rename, target, bound },
    returns: wrapperTemplate(directive.returns, span, context),
    body: wrapperTemplate(directive.body, span, context),
  };
  const named =
    what.kind === "members"
      ? what.members.map(({ name, as }) => as?.text ?? rename?.(name.text) ?? name.text)
      : undefined;
  const declares = "name" in what ? [what.name.text] : named;
  return concat([slot(context, declares, (site) => withoutDoc(writeForward(forward, site)))]);
}

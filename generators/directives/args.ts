import type { Span } from "../../base/source.js";
import type { DirectiveOf, Template } from "../../spec/syntax.js";
import { concat, type Code } from "../code.js";
import type { Context, ListBinding } from "../state/context.js";
import type { Head } from "../../spec/heads/head.js";
import { parseTypeParameters } from "../../typescript/signature.js";
import { renderHead } from "../head.js";
import { recordsOf, type List } from "../lists/list.js";
import { readList } from "../lists/read.js";
import { localizer } from "../state/include-imports.js";
import type { Value } from "../template/values.js";
import { definitionContext, lazy } from "./define.js";

const PLAIN_NAME = /^(export\s+)?([$_\p{ID_Start}][$\p{ID_Continue}]*)\s*[<=]/u;

const plainName = ({ head: [first] }: DirectiveOf<"args">): RegExpExecArray | null =>
  first?.kind === "text" ? PLAIN_NAME.exec(first.text) : null;

export const hasPlainName = (directive: DirectiveOf<"args">): boolean => plainName(directive) !== null;

// [export] Name
function readName(head: Head): { name: string; exported: boolean } {
  const exported = head.tokens[1]?.kind === "word" && head.eat("export");
  return { name: head.word("the list's name").text, exported };
}

// [export] Name[<T>] = LIST
function readDefinition(directive: DirectiveOf<"args">, context: Context): List {
  const head = renderHead(directive.head, directive.span, context);
  readName(head);
  // With no space before it, the `=` of `List<T>= …` is still a token of its own.
  const typeParams = head.textOf(head.group("<"));
  if (!head.eat("=")) head.expected("`=`");
  const own = parseTypeParameters(typeParams).map(({ name }) => name);
  const isIncluded = context.file.role === "included" && context.file.nodes.includes(directive);
  const localize = isIncluded ? localizer(context, own, directive.span) : undefined;
  const items = readList(head, head.rest(), context, localize);
  if (isIncluded && items.some(({ initializer }) => initializer)) context.state.usedIncludes.add(context.file);
  return { typeParams: localize && typeParams ? localize(typeParams) : typeParams, items };
}

export function bindList(directive: DirectiveOf<"args">, outer: Context): ListBinding {
  const context = definitionContext(directive, outer);
  const plain = plainName(directive);
  const { name, exported } = plain
    ? { name: plain[2]!, exported: plain[1] !== undefined }
    : readName(renderHead(directive.head, directive.span, context));
  const get = lazy({ name, span: directive.span }, () => readDefinition(directive, context));
  return { kind: "list", name, exported, directive, context, get };
}

export function listOf(directive: DirectiveOf<"args">, context: Context): ListBinding | undefined {
  const [names, name] = [context.scope?.names, plainName(directive)?.[2]];
  for (const binding of name ? [names?.get(name)] : (names?.values() ?? [])) {
    if (binding?.kind === "list" && binding.directive === directive) return binding;
  }
  return undefined;
}

/** Leaves a mark where the lists' tuple types go, if they turn out to be used. */
export function markLists(lists: readonly ListBinding[], context: Context): Code {
  return concat([{ text: "", mark: { kind: "lists", entry: context.state.lists.push({ context, lists }) - 1 } }]);
}

export function expandArgs(directive: DirectiveOf<"args">, context: Context): Code {
  const list = listOf(directive, context);
  list?.get();
  return list ? markLists([list], context) : concat([]);
}

/** A list that is written out in an expression, as in `@use signal(args: (x: number))`. */
export function evaluateList(text: Template, span: Span, context: Context): Value {
  const head = renderHead(text, span, context);
  return recordsOf(readList(head, head.rest(), context));
}

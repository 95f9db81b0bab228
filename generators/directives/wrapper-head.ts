// What `@forward` and `@apply` do alike before their place is known.
import { isSpecFile } from "../../base/paths.js";
import type { Head } from "../../spec/heads/head.js";
import type { WrittenList } from "../../spec/heads/syntax.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import { parseTypeParameters } from "../../typescript/signature.js";
import { applyEdits, concat, piecesOf, textOf, type Code } from "../code.js";
import type { Item } from "../lists/list.js";
import { readList } from "../lists/read.js";
import type { Context } from "../state/context.js";
import { render } from "../template/render.js";
import type { DeferredWrapper, ParameterList, Surroundings, Wrappers } from "../wrappers/directive.js";

export function parameterListOf(
  { typeParams, list }: WrittenList,
  head: Head,
  context: Context,
): ParameterList & { readonly parameters: readonly Item[] } {
  const parameters = readList(head, list.tokens, context);
  return { span: list.span, typeParams: parseTypeParameters(typeParams?.text ?? ""), parameters };
}

function withoutLeadingDoc(code: Code): Code {
  const doc = /^\s*\/\*\*[^]*?\*\/\s*/.exec(textOf(code))?.[0];
  return doc ? concat(applyEdits(piecesOf(code), [{ start: 0, end: doc.length, text: "" }])) : code;
}

/**
 * Leaves a mark in the text. `write` is called once the text around the mark is parsed, and gets the doc comment above
 * the directive.
 */
export function deferWrappers(
  directive: DirectiveOf<"forward" | "apply">,
  context: Context,
  {
    write,
    ...wrapper
  }: Omit<DeferredWrapper, "write"> & { readonly write: (site: Surroundings, doc: string) => Wrappers },
): Code {
  const doc = textOf(render(directive.doc, context));
  // In a user's file the comment stays above the region, where it serves the first wrapper without a copy.
  const staysAbove = doc !== "" && !isSpecFile(directive.span.source.path) && context.file.nodes.includes(directive);
  const writeAt = (site: Surroundings): Wrappers => {
    const wrappers = write(site, doc);
    return staysAbove ? { ...wrappers, code: withoutLeadingDoc(wrappers.code) } : wrappers;
  };
  const entry = context.state.deferred.push({ context, wrapper: { ...wrapper, write: writeAt } }) - 1;
  return concat([{ text: "", mark: { kind: "deferred", entry } }]);
}

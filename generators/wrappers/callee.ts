import type { Phrase } from "../../spec/heads/syntax.js";
import { isSymbol } from "../../typescript/names.js";
import { closerOf, unquote } from "../../typescript/tokens.js";
import type { Wrapper } from "./wrapper.js";

/**
 * Splits a TARGET that is itself the function: `this.inner.get` is the member `get` of `this.inner`. One with no name of
 * its own, such as `pick(1)`, goes by the wrapper's.
 */
export function splitTarget(
  { text, tokens }: Phrase,
  wrapperName: string,
): Pick<Wrapper, "owner" | "access" | "member"> {
  const last = tokens.length - 1;
  const endsInName = tokens[last]!.kind === "word";
  const bracket = tokens.findLastIndex((token, index) => token.text === "[" && closerOf(tokens, index) === last);
  const at = tokens[Math.max(0, endsInName ? last - 1 : bracket)]!.start - tokens[0]!.start;
  const [owner, access] = [text.slice(0, at).trimEnd(), text.slice(at)];
  if (endsInName) return { owner, access, member: tokens[last]!.text };
  const key = bracket === last - 2 ? tokens[last - 1] : undefined;
  if (key?.kind === "string") return { owner, access, member: unquote(key.text) };
  return { owner, access, member: isSymbol(access) ? access : wrapperName };
}

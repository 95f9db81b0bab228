// A wrapper with one name, whose TARGET is the function itself.
import type { Place } from "../../typescript/places.js";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { isIdentifierName, isReserved, isSymbol } from "../../typescript/names.js";
import { codeTokens, depthChange } from "../../typescript/tokens.js";
import { holdsFunctions, holdsSignatures } from "./declaration.js";
import type { Forward } from "./directive.js";
import type { Phrase } from "../../spec/heads/syntax.js";
import type { Wrapper } from "./wrapper.js";

/** `this.inner.get` is the member `get` of `this.inner`. A target with no name of its own goes by the wrapper's. */
export function calleeOf(target: string, wrapperName: string): Pick<Wrapper, "owner" | "access" | "member"> {
  const tokens = codeTokens(target);
  const last = tokens.at(-1);
  const split = (index: number, member: string): ReturnType<typeof calleeOf> => {
    const at = tokens[index]!.start;
    return { owner: target.slice(0, at).trimEnd(), access: target.slice(at), member };
  };
  if (last?.kind === "word") return split(Math.max(0, tokens.length - 2), last.text);
  if (last?.text !== "]") return { owner: "", access: target, member: wrapperName };
  let open = tokens.length - 1;
  for (let depth = -1; depth < 0 && open > 0;) depth += depthChange(tokens[--open]!, false);
  const key = target.slice(tokens[open]!.start);
  const quoted = /^\[\s*(["'])([^\\]*?)\1\s*\]$/.exec(key)?.[2];
  return split(open, quoted ?? (isSymbol(key) ? key : wrapperName));
}

/** Why no wrapper can have this name here. */
export function objectionToName(name: string, place: Place): string | undefined {
  if (!holdsFunctions(place))
    return place.kind === "class" && name === "constructor" ? "can't name a method" : undefined;
  if (isSymbol(name)) return "is a symbol, which can't name a function";
  if (isReserved(name)) return "is a reserved word, which can't name a function";
  return isIdentifierName(name) ? undefined : "is not an identifier, so it can't name a function";
}

export function hidesTarget({ target }: Forward, place: Place, name: string, callee: string): boolean {
  if (holdsSignatures(place)) return false;
  return holdsFunctions(place) ? codeTokens(target.text)[0]?.text === name : callee === `this.${name}`;
}

export function checkName(forward: Forward, place: Place, { text, span }: Phrase): void {
  const objection = objectionToName(text, place);
  if (objection) raise(span, "unwritable-wrapper", text, objection, "Choose another name.");
  if (hidesTarget(forward, place, text, forward.target.text)) raise(span, "wrapper-calls-itself", text);
}

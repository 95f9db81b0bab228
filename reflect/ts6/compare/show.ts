// Prints a forwarder's signature and its target's for a person, alike, so that only what differs stands out.
import type { Difference } from "../../protocol/forwarders.js";
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import type { Pair } from "./pair.js";
import { align, isBound, slotsOf, type Alignment, type Slot } from "./parameters.js";

export const showType = (checker: Checker, type: TS.Type): string =>
  checker.typeToString(
    type,
    undefined,
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
  );

function showSignature(
  { checker, declaration }: Pair,
  typeParameters: readonly TS.TypeParameter[],
  slots: readonly Slot[],
  result: TS.Type,
): string {
  const generics = typeParameters.map(
    (it) => it.symbol.declarations?.[0]?.getText().replace(/\s+/g, " ") ?? it.symbol.name,
  );
  const parameters = slots.map(({ name, type, isOptional, isRest }) => {
    const text = showType(checker, type);
    if (isRest) return `...${name}: ${text}`;
    return isOptional ? `${name}?: ${text.replace(/ \| undefined$/, "")}` : `${name}: ${text}`;
  });
  const list = generics.length > 0 ? `<${generics.join(", ")}>` : "";
  return `${declaration.name!.getText()}${list}(${parameters.join(", ")}): ${showType(checker, result)}`;
}

/** Without the parameters that choose the target. */
export function showOwn(pair: Pair, signature: TS.Signature): string {
  const { open } = align(pair, signature, pair.target.signatures[0]!);
  return showSignature(
    pair,
    open.own,
    slotsOf(pair.checker, signature).slice(pair.site.given),
    signature.getReturnType(),
  );
}

/** Without the bound parameters. With `match`, each part that is no difference is shown as the forwarder has it. */
export function showTarget(
  pair: Pair,
  { links, open, result, lost }: Alignment,
  match:
    | { readonly signature: TS.Signature; readonly target: TS.Signature; readonly differences: readonly Difference[] }
    | undefined,
): string {
  const differs = (name: string | undefined): boolean =>
    !match || match.differences.some((it) => it.kind === "type" && it.name === name);
  const slots = links.flatMap(({ from, to }) => {
    if (isBound(from) || !to) return [];
    return from && match && from.isRest === to.isRest
      ? { ...to, name: from.name, type: differs(from.name) ? to.type : from.type }
      : to;
  });
  // A lost type parameter shows best in the target's own words.
  if (match && lost.length > 0) {
    const own = slotsOf(pair.checker, match.target).filter((_, at) => !isBound(links[at]?.from));
    return showSignature(pair, open.target, own, match.target.getReturnType());
  }
  return showSignature(
    pair,
    open.target,
    [...new Set(slots)],
    differs(undefined) ? result : match!.signature.getReturnType(),
  );
}

// Prints a forwarder's signature and its target's for a person, alike, so that only what differs stands out.
// Neither shows the parameters that are bound, or that choose the target.
import type { Difference } from "../../protocol/forwarders.js";
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { align, inputsOf, type Alignment, type Input } from "./align.js";
import type { Pair } from "./pair.js";

export interface Shown {
  readonly written: string;
  readonly expected: string;
}

const FLAGS = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

export const showType = (checker: Checker, type: TS.Type): string => checker.typeToString(type, undefined, FLAGS);

function showInput({ name, isOptional, isRest }: Input, type: string): string {
  if (isRest) return `...${name}: ${type}`;
  return isOptional ? `${name}?: ${type.replace(/ \| undefined$/, "")}` : `${name}: ${type}`;
}

function showSignature(
  pair: Pair,
  generics: readonly TS.TypeParameter[],
  inputs: readonly string[],
  result: TS.Type,
): string {
  const declared = generics.map(
    ({ symbol }) => symbol.declarations?.[0]?.getText().replace(/\s+/g, " ") ?? symbol.name,
  );
  const list = declared.length > 0 ? `<${declared.join(", ")}>` : "";
  return `${pair.declaration.name!.getText()}${list}(${inputs.join(", ")}): ${showType(pair.checker, result)}`;
}

function showOwn(pair: Pair, { signature, open }: Alignment): string {
  const inputs = inputsOf(pair.checker, signature).slice(pair.site.given);
  const shown = inputs.map((input) => showInput(input, showType(pair.checker, input.type)));
  return showSignature(pair, open.own, shown, signature.getReturnType());
}

/** In the target's own words. */
function showTarget(pair: Pair, { target, open, links }: Alignment): string {
  const inputs = inputsOf(pair.checker, target).filter((_, at) => !links[at]?.bound);
  const shown = inputs.map((input) => showInput(input, showType(pair.checker, input.type)));
  return showSignature(pair, open.target, shown, target.getReturnType());
}

export function showOverloads(pair: Pair, overloads: readonly TS.Signature[]): Shown {
  return {
    written: pair.signatures.map((it) => showOwn(pair, align(pair, it, overloads[0]!))).join("\n"),
    expected: overloads.map((it) => showTarget(pair, align(pair, pair.signatures[0]!, it))).join("\n"),
  };
}

/** Each name and type of the target's that is no difference is shown as the forwarder has it. */
export function showSideBySide(pair: Pair, alignment: Alignment, differences: readonly Difference[]): Shown {
  const { signature, target, links, open, lost, inOwnTerms } = alignment;
  const written = showOwn(pair, alignment);
  if (lost.length > 0) return { written, expected: showTarget(pair, alignment) };
  const differs = (name: string | undefined): boolean =>
    differences.some((it) => it.kind === "type" && it.name === name);
  const inputs = links.flatMap(({ from, bound, to }) => {
    if (bound || !to) return [];
    const own = from?.isRest === to.isRest ? from : undefined;
    const type = own && !differs(own.name) ? own.type : inOwnTerms(to.type);
    return showInput({ ...to, name: (own ?? to).name }, showType(pair.checker, type));
  });
  const generics = open.own.some(({ symbol }) => differs(symbol.name)) ? open.target : open.own;
  const result = differs(undefined) ? inOwnTerms(target.getReturnType()) : signature.getReturnType();
  return { written, expected: showSignature(pair, generics, [...new Set(inputs)], result) };
}

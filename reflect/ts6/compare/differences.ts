// How one signature of a forwarder differs from one of its target.
import type { Difference } from "../../protocol/forwarders.js";
import type { TS } from "../compiler.js";
import { declaredConstraint } from "../internals.js";
import { hasUndefined } from "../symbols.js";
import { inputsOf, type Alignment, type Input, type ArgumentLink } from "./align.js";
import { identifiersIn, type Pair } from "./pair.js";
import { lacksOption, relationOf, relationOfResult } from "./types.js";

const areComparable = ({ unmatched }: Alignment, ...types: (TS.Node | undefined)[]): boolean =>
  [...identifiersIn(types)].every((name) => !unmatched.has(name));

/** The forwarder's parameters that it neither passes on nor uses to choose the target. */
export function unusedInputs({ checker, site }: Pair, { signature, links }: Alignment): Input[] {
  const passed = new Set(links.map(({ from }) => from?.name));
  return inputsOf(checker, signature).filter(({ name }, at) => at >= site.given && !passed.has(name));
}

function ofLink(pair: Pair, alignment: Alignment, { from, bound, to }: ArgumentLink): Difference[] {
  if (!to) return from && !from.isRest ? [{ kind: "surplus", name: from.name }] : [];
  if (bound || (!from && to.name.startsWith("_"))) return [];
  if (!from) {
    const isTaken = unusedInputs(pair, alignment).some(({ name }) => name === to.name);
    return [
      isTaken ? { kind: "not-passed", name: to.name } : { kind: "dropped", name: to.name, isRequired: !to.isOptional },
    ];
  }
  const { name } = from;
  const found: Difference[] = [];
  if (to.isOptional && !from.isOptional && !to.isRest) found.push({ kind: "required", name });
  // `tag(name)` for `tag(...names)` takes one where the target takes any number.
  const isOnlySome = to.isRest && !alignment.links.at(-1)!.from?.isRest;
  if (isOnlySome) return [{ kind: "type", name, how: "narrower" }];
  const mayBeMissing = from.isOptional && !from.isRest && !from.node?.initializer;
  if (mayBeMissing && !to.isOptional && !hasUndefined(to.type)) found.push({ kind: "optional", name });

  // Where only one of the two is a rest parameter, its items are compared.
  const typeOf = ({ type, isRest }: Input): TS.Type | undefined =>
    isRest && from.isRest !== to.isRest ? type.getNumberIndexType() : type;
  const [own, target] = [typeOf(from), typeOf(to)];
  if (!own || !target || !areComparable(alignment, from.node?.type, to.node?.type)) return found;
  const theirs = alignment.inOwnTerms(target);
  const how =
    relationOf(pair.checker, own, theirs, from.isOptional || to.isOptional) ??
    (lacksOption(pair.checker, own, theirs) && "narrower");
  return how ? [...found, { kind: "type", name, how }] : found;
}

/** `<T extends string>` for `<T>`. */
function ofConstraints({ checker }: Pair, { open, inOwnTerms, unmatched }: Alignment): Difference[] {
  return (unmatched.size > 0 ? [] : open.target).flatMap((theirs) => {
    const own = open.own.find((it) => it === inOwnTerms(theirs));
    const how =
      own && relationOf(checker, declaredConstraint(checker, own), inOwnTerms(declaredConstraint(checker, theirs)));
    return how ? { kind: "type", name: own.symbol.name, how } : [];
  });
}

function ofResult(pair: Pair, alignment: Alignment): Difference[] {
  const { signature, target, inOwnTerms } = alignment;
  const [annotation, declared] = [signature, target].map(({ declaration }) => declaration?.type);
  if (pair.site.result === "dropped" || !annotation || !areComparable(alignment, annotation, declared)) return [];
  const [own, theirs] = [signature.getReturnType(), inOwnTerms(target.getReturnType())];
  const how = relationOfResult(pair, own, theirs);
  return how ? [{ kind: "type", name: undefined, how }] : [];
}

export function differencesOf(pair: Pair, alignment: Alignment): Difference[] {
  return [
    ...alignment.lost.map(({ symbol }): Difference => ({ kind: "type-parameter", name: symbol.name })),
    ...ofConstraints(pair, alignment),
    ...alignment.links.flatMap((link) => ofLink(pair, alignment, link)),
    ...ofResult(pair, alignment),
  ];
}

// Compares a whole forwarder, with all its overloads, or an accessor, with its target.
import type { Difference } from "../../protocol/forwarders.js";
import { ts, type TS } from "../compiler.js";
import { docOf, docOfMember } from "../docs.js";
import { align, inferFrom, inputsOf, linksOf, type Alignment } from "./align.js";
import { differencesOf, unusedInputs } from "./differences.js";
import type { Pair } from "./pair.js";
import { showOverloads, showSideBySide, showType, type Shown } from "./show.js";
import { relationOf, relationOfResult } from "./types.js";

interface Compared extends Shown {
  readonly differences: readonly Difference[];
  readonly impliedTypes?: readonly string[] | undefined;
}

const isDeprecated = (doc: string): boolean => /@deprecated\b/.test(doc);
export const isCurrent = ({ declaration }: TS.Signature): boolean => !isDeprecated(docOf(declaration));

/**
 * The target's overloads that take the bound arguments. Where several kinds do, as they all take an `any`, the one whose
 * parameter names agree best with the forwarder's says which kind is meant.
 */
function reachableOverloads(pair: Pair): readonly TS.Signature[] {
  const { checker, signatures, target, own } = pair;
  if (target.signatures.length === 1) return target.signatures;
  const implementation = checker.getSignatureFromDeclaration(own)!;
  const names = new Set([implementation, ...signatures].flatMap((it) => inputsOf(checker, it).map(({ name }) => name)));
  const options = target.signatures.flatMap((signature) => {
    const links = linksOf(pair, implementation, signature);
    const bound = links.filter((link) => link.bound);
    if (bound.some(({ to }) => !to) || (bound.length > 0 && !inferFrom(pair, signature, bound))) return [];
    const agreement = links.filter(({ from, to }) => from && to && names.has(to.name)).length;
    return { signature, agreement, kind: bound.map(({ to }) => to!.name).join() };
  });
  const best = options.toSorted((a, b) => b.agreement - a.agreement)[0];
  const reachable = options.filter(({ kind }) => kind === best?.kind).map(({ signature }) => signature);
  // A forwarder need not repeat the overloads that the target has deprecated.
  return signatures.length < reachable.length && reachable.some(isCurrent) ? reachable.filter(isCurrent) : reachable;
}

function ofDeprecation({ checker, declaration, target }: Pair, overloads: readonly TS.Signature[]): Difference[] {
  const isWhole = target.signatures.length <= 1 && target.symbol;
  const targetIs = isWhole ? isDeprecated(docOfMember(checker, target.symbol)) : !overloads.some(isCurrent);
  const own = checker.getSymbolAtLocation(declaration.name!)?.declarations ?? [];
  const isMarked = [...own, declaration.parent].some((node) => isDeprecated(docOf(node)));
  return targetIs && !isMarked ? [{ kind: "deprecated" }] : [];
}

function impliedTypesOf({ checker }: Pair, { target, open, inOwnTerms }: Alignment): string[] | undefined {
  const types = target.typeParameters?.map((it) =>
    open.target.includes(it) || inOwnTerms(it) === it ? undefined : inOwnTerms(it),
  );
  const end = types?.findIndex((type) => !type?.isTypeParameter());
  return types?.slice(0, end === -1 ? undefined : end).map((type) => showType(checker, type!));
}

/** Undefined where the function is no forwarder after all, as when it has a parameter that it doesn't use. */
export function compareFunction(pair: Pair): Compared | undefined {
  const { signatures } = pair;
  const overloads = reachableOverloads(pair);
  if (overloads.length === 0) return undefined;
  const deprecation = ofDeprecation(pair, overloads);
  if (signatures.length < overloads.length) {
    const lost = { kind: "overloads", own: signatures.length, target: overloads.length } as const;
    return { differences: [lost, ...deprecation], ...showOverloads(pair, overloads) };
  }

  // Each of the target's overloads goes with the likest of the forwarder's, since they may stand in another order.
  const matches = overloads.map((target) => {
    const options = signatures.map((signature) => align(pair, signature, target));
    const compared = options.map((alignment) => ({ alignment, differences: differencesOf(pair, alignment) }));
    return compared.toSorted((a, b) => a.differences.length - b.differences.length)[0]!;
  });
  const { alignment, differences } = matches[0]!;
  const ignoresInput =
    unusedInputs(pair, alignment).length > 0 && !differences.some(({ kind }) => kind === "not-passed");
  if (signatures.length === 1 && ignoresInput) return undefined;
  // A forwarder with more signatures than its target says more than the target does, and does so on purpose.
  const drifted = signatures.length > overloads.length ? [] : matches.filter((it) => it.differences.length > 0);
  const shown = drifted.map((it) => showSideBySide(pair, it.alignment, it.differences));
  return {
    differences: [...drifted.flatMap((it) => it.differences), ...deprecation],
    impliedTypes: impliedTypesOf(pair, alignment),
    written: shown.map(({ written }) => written).join("\n"),
    expected: shown.map(({ expected }) => expected).join("\n"),
  };
}

export function compareAccessor(pair: Pair): Compared {
  const { checker, own, target } = pair;
  const parameter = ts.isSetAccessor(own) ? own.parameters[0] : undefined;
  const annotation = (parameter ?? own).type;
  const type = annotation ? checker.getTypeFromTypeNode(annotation) : target.type;
  const how = parameter ? relationOf(checker, type, target.type) : relationOfResult(pair, type, target.type);
  const show = (it: TS.Type): string => (how ? `${own.name!.getText()}: ${showType(checker, it)}` : "");
  const ofType: Difference[] = how ? [{ kind: "type", name: parameter?.name.getText(), how }] : [];
  const differences = [...ofType, ...ofDeprecation(pair, target.signatures)];
  return { differences, written: show(type), expected: show(target.type) };
}

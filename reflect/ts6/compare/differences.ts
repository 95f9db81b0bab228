// How a forwarder's signatures differ from its target's.
import type { Difference } from "../../protocol/forwarders.js";
import { ts, type TS } from "../compiler.js";
import { docOf, docOfMember } from "../docs.js";
import type { Checker } from "../internals.js";
import { hasUndefined, isUndefined, partsOf } from "../symbols.js";
import { namesIn, type Pair } from "./pair.js";
import { align, isBound, linksOf, slotsOf, type Alignment, type Link, type Slot } from "./parameters.js";
import { showOwn, showTarget, showType } from "./show.js";

export interface Compared {
  readonly differences: readonly Difference[];
  readonly written: string;
  readonly expected: string;
}

type Relation = (Difference & { kind: "type" })["how"];

const isDeprecated = (doc: string): boolean => /@deprecated\b/.test(doc);

/** `any`, `any[]` or `Promise<any>`. The compiler takes these for equal to every type of their form. */
function holdsAny(checker: Checker, type: TS.Type): boolean {
  const isAny = ({ flags }: TS.Type): boolean => (flags & ts.TypeFlags.Any) !== 0;
  const isContainer = (part: TS.Type): boolean => checker.isArrayType(part) || part.symbol?.name === "Promise";
  return partsOf(type).some(
    (part) => isAny(part) || (isContainer(part) && checker.getTypeArguments(part as TS.TypeReference).some(isAny)),
  );
}

/** Undefined where the two are the same type to a caller. */
function relationOf(checker: Checker, own: TS.Type, target: TS.Type, ignoresUndefined: boolean): Relation | undefined {
  const fits = (from: TS.Type, to: TS.Type): boolean =>
    partsOf(from).every((part) => (ignoresUndefined && isUndefined(part)) || checker.isTypeAssignableTo(part, to));
  const [isWithin, covers] = [fits(own, target), fits(target, own)];
  if (!isWithin || !covers) return isWithin ? "narrower" : covers ? "looser" : "other";
  const isUnchecked = (type: TS.Type): boolean =>
    holdsAny(checker, type) && !showType(checker, type).includes("unknown");
  const isTop = (type: TS.Type): boolean => /\bunknown\b/.test(showType(checker, type));
  return isUnchecked(own) && !holdsAny(checker, target) && !isTop(target) ? "looser" : undefined;
}

function differencesOfLink({ checker }: Pair, { unused, unmatched }: Alignment, { from, to }: Link): Difference[] {
  if (isBound(from)) return [];
  if (!to) return from!.isRest ? [] : [{ kind: "surplus", name: from!.name }];
  if (!from) {
    if (unused.some(({ name }) => name === to.name)) return [{ kind: "not-passed", name: to.name }];
    return to.name.startsWith("_") ? [] : [{ kind: "dropped", name: to.name, isRequired: !to.isOptional }];
  }
  const { name } = from;
  const found: Difference[] = [];
  if (to.isOptional && !from.isOptional && !to.isRest) found.push({ kind: "required", name });
  if (from.isOptional && !from.isRest && !from.node?.initializer && !to.isOptional && !hasUndefined(to.type))
    found.push({ kind: "optional", name });
  const isComparable = [...namesIn([from.node?.type, to.node?.type])].every((it) => !unmatched.has(it));
  const itemOf = ({ type, isRest }: Slot): TS.Type | undefined =>
    isRest && from.isRest !== to.isRest ? type.getNumberIndexType() : type;
  const [own, target] = [itemOf(from), itemOf(to)];
  const how = isComparable && own && target && relationOf(checker, own, target, from.isOptional || to.isOptional);
  return how ? [...found, { kind: "type", name, how }] : found;
}

/**
 * A result is often widened on purpose, to an interface or a read-only view, and a cast narrows it on purpose. So only
 * a result that has lost its type counts, or one that the target no longer gives.
 */
function differenceOfResult(checker: Checker, own: TS.Type, target: TS.Type, isCast: boolean): Difference[] {
  const [mine, theirs] = [own, target].map((type) => checker.getAwaitedType(type) ?? type) as [TS.Type, TS.Type];
  const how = mine.flags & ts.TypeFlags.Void ? undefined : relationOf(checker, mine, theirs, false);
  const isUntyped = holdsAny(checker, mine) || (mine.flags & ts.TypeFlags.Unknown) !== 0;
  const hasDeadCase = partsOf(mine).some((part) =>
    partsOf(theirs).every((it) => !checker.isTypeAssignableTo(it, part)),
  );
  const counts = how === "looser" ? isUntyped || hasDeadCase : how !== undefined && !isCast;
  return counts ? [{ kind: "type", name: undefined, how: how! }] : [];
}

/** Whether the result is cast, or may be `undefined` through a `?.`, so that its type isn't the target's. */
function changesResult({ callee, isAccessor }: Pair): boolean {
  const call = isAccessor ? callee : (ts.findAncestor(callee.parent, ts.isCallExpression) as TS.Node);
  const outer = ts.findAncestor(
    call.parent,
    (node) => !ts.isParenthesizedExpression(node) && !ts.isAwaitExpression(node),
  )!;
  return (
    ts.isAssertionExpression(outer) || ts.isNonNullExpression(outer) || call !== (isAccessor ? callee : callee.parent)
  );
}

function differencesOf(pair: Pair, signature: TS.Signature, target: TS.Signature, alignment: Alignment): Difference[] {
  const { checker, site, callee } = pair;
  const { links, lost, open, result, unmatched } = alignment;
  // `...args` passes on whatever else the target takes.
  const restAt = links.findIndex(({ from }) => !isBound(from) && from?.isRest);
  const passed = restAt < 0 ? links : links.slice(0, restAt + 1);
  const found = passed.flatMap((link) => differencesOfLink(pair, alignment, link));
  found.push(...lost.map(({ symbol }): Difference => ({ kind: "type-parameter", name: symbol.name })));
  for (const own of open.own) {
    const twin = open.target.find(({ symbol }) => symbol.name === own.symbol.name);
    const [mine, theirs] = [own, twin].map((it) => it && (it.getConstraint() ?? checker.getUnknownType()));
    const how =
      open.own.length === 1 &&
      theirs &&
      pair.target.signatures.length === 1 &&
      target.typeParameters!.length === 1 &&
      relationOf(checker, mine!, theirs, false);
    if (how) found.push({ kind: "type", name: own.symbol.name, how });
  }

  const [annotation, declared] = [signature, target].map(({ declaration }) => declaration?.type as TS.Node | undefined);
  const isComparable = [...namesIn([annotation, declared])].every((it) => !unmatched.has(it));
  if (site.returnsResult && annotation && isComparable && !ts.isOptionalChain(callee.parent))
    found.push(...differenceOfResult(checker, signature.getReturnType(), result, changesResult(pair)));
  return found;
}

/**
 * The target's overloads that a call with the bound arguments can reach. A cast to `any` would reach them all, so the
 * overload whose names agree best with the forwarder's says which parameters are bound.
 */
function reachableOverloads(pair: Pair): readonly TS.Signature[] {
  const { checker, signatures, target, own } = pair;
  if (target.signatures.length === 1) return target.signatures;
  const implementation = checker.getSignatureFromDeclaration(own)!;
  const names = new Set([implementation, ...signatures].flatMap((it) => slotsOf(checker, it).map(({ name }) => name)));
  const options = target.signatures.flatMap((signature) => {
    const links = linksOf(pair, implementation, signature);
    const bound = links.flatMap(({ from, to }) => (isBound(from) ? { from, to } : []));
    const takes = ({ from, to }: (typeof bound)[number]): boolean => {
      const constraint = to && (checker.getBaseConstraintOfType(to.type) ?? to.type);
      const isGeneric = signature.typeParameters?.some(({ symbol }) => namesIn([to?.node?.type]).has(symbol.name));
      return (
        constraint !== undefined &&
        ((isGeneric === true && constraint === to!.type) ||
          checker.isTypeAssignableTo(checker.getTypeAtLocation(from), constraint))
      );
    };
    const agreement = links.filter(({ from, to }) => from && !isBound(from) && to && names.has(to.name)).length;
    return bound.every(takes) ? { signature, agreement, key: bound.map(({ to }) => to!.name).join() } : [];
  });
  const best = options.toSorted((a, b) => b.agreement - a.agreement)[0];
  const reachable = options.filter(({ key }) => key === best?.key).map(({ signature }) => signature);
  const current = reachable.filter(({ declaration }) => !isDeprecated(docOf(declaration)));
  return current.length > 0 && current.length <= signatures.length && signatures.length < reachable.length
    ? current
    : reachable;
}

function lacksDeprecation({ checker, declaration, target }: Pair, overloads: readonly TS.Signature[]): boolean {
  const ofTarget =
    target.symbol && target.signatures.length <= 1
      ? [docOfMember(checker, target.symbol)]
      : overloads.map((it) => docOf(it.declaration));
  const own = checker.getSymbolAtLocation(declaration.name!)?.declarations ?? [];
  const isMarked = [...own, declaration.parent].some((node) => isDeprecated(docOf(node)));
  return ofTarget.length > 0 && ofTarget.every(isDeprecated) && !isMarked;
}

/** Undefined where the function is no forwarder after all, as when it has a parameter that it doesn't use. */
export function compareFunction(pair: Pair): Compared | undefined {
  const { signatures } = pair;
  const overloads = reachableOverloads(pair);
  if (overloads.length === 0) return undefined;
  const options = overloads.map((target) =>
    signatures.map((signature) => {
      const alignment = align(pair, signature, target);
      return { signature, target, alignment, differences: differencesOf(pair, signature, target, alignment) };
    }),
  );
  // Overloads are matched by likeness, since they may stand in another order.
  const matches = options.map((row) => row.toSorted((a, b) => a.differences.length - b.differences.length)[0]!);
  const [{ alignment, differences: first }] = matches as [(typeof matches)[number]];
  if (alignment.unused.length > 0 && overloads.length === 1 && !first.some(({ kind }) => kind === "not-passed"))
    return undefined;

  const isShort = signatures.length < overloads.length;
  // A forwarder with more signatures than its target says more than the target does, and does so on purpose.
  const shown = isShort
    ? matches
    : signatures.length > overloads.length
      ? []
      : matches.filter((it) => it.differences.length > 0);
  const differences: Difference[] = isShort
    ? [{ kind: "overloads", own: signatures.length, target: overloads.length }]
    : shown.flatMap((it) => it.differences);
  if (lacksDeprecation(pair, overloads)) differences.push({ kind: "deprecated" });
  const own = isShort ? signatures : [...new Set(shown.map(({ signature }) => signature))];
  return {
    differences,
    written: own.map((it) => showOwn(pair, it)).join("\n"),
    expected: shown.map((it) => showTarget(pair, it.alignment, isShort ? undefined : it)).join("\n"),
  };
}

export function compareAccessor(pair: Pair): Compared {
  const { checker, own, signatures, target, declaration } = pair;
  const isGetter = ts.isGetAccessor(own);
  const type = isGetter ? signatures[0]!.getReturnType() : slotsOf(checker, signatures[0]!)[0]!.type;
  const how = !isGetter && relationOf(checker, type, target.type, false);
  const ofGetter = own.type ? differenceOfResult(checker, type, target.type, changesResult(pair)) : [];
  const ofType: Difference[] = isGetter
    ? ofGetter
    : how
      ? [{ kind: "type", name: own.parameters[0]!.name.getText(), how }]
      : [];
  const show = (it: TS.Type): string =>
    ofType.length > 0 ? `${declaration.name!.getText()}: ${showType(checker, it)}` : "";
  return {
    differences: lacksDeprecation(pair, []) ? [...ofType, { kind: "deprecated" }] : ofType,
    written: show(type),
    expected: show(target.type),
  };
}

// Classes that forward several members to one object, and the members of that object that they leave out.
import { getOrAdd } from "../../../base/maps.js";
import type { Lacking } from "../../protocol/forwarders.js";
import { ts, type TS } from "../compiler.js";
import { docOfMember } from "../docs.js";
import { inWrittenOrder } from "../order.js";
import { isPublic, memberName } from "../symbols.js";
import { usesPlatform } from "./intent.js";
import type { Pair } from "./pair.js";

/** A class that forwards fewer members than this is no wrapper, however small its target. */
const FEWEST_FORWARDED = 3;

export interface WrapperClass {
  /** Only where it forwards most of the object's methods. */
  readonly lacking: Lacking | undefined;
}

/** `pairs` are the forwarders of one side of one class to one target. Only its methods count. */
function lackingIn(pairs: readonly Pair[]): Lacking | undefined {
  const { checker, declaration, receiver, isStatic } = pairs[0]!;
  const { name } = declaration.parent as TS.ClassLikeDeclaration;
  const symbol = name && checker.getSymbolAtLocation(name);
  if (!symbol) return undefined;
  const side = isStatic ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
  const methods = inWrittenOrder(checker, receiver!).filter((member) => {
    const isOffered = isPublic(member) && /^[^_[]/.test(memberName(member) ?? "_");
    const isMethod = checker.getTypeOfSymbol(member).getCallSignatures().length > 0;
    return isOffered && isMethod && !/@(?:deprecated|internal)\b/.test(docOfMember(checker, member));
  });
  const forwarded = new Set(pairs.map(({ target }) => target.symbol?.name));
  const count = methods.filter((member) => forwarded.has(member.name)).length;
  const lacking = methods.map((it) => it.name).filter((it) => !forwarded.has(it) && !side.getProperty(it));
  const isMost = count > methods.length / 2;
  return isMost && lacking.length > 0 ? { className: symbol.name, members: lacking } : undefined;
}

/** For each forwarder that stands in such a class and goes to that object, under the target's name or another. */
export function wrapperClasses(pairs: readonly Pair[]): Map<Pair, WrapperClass> {
  const groups = new Map<string, Pair[]>();
  for (const pair of pairs) {
    const { checker, declaration, receiver, callee } = pair;
    const isToItself = (callee as TS.PropertyAccessExpression).expression?.kind === ts.SyntaxKind.ThisKeyword;
    if (!ts.isClassLike(declaration.parent) || !receiver || isToItself || usesPlatform(pair)) continue;
    const key = `${declaration.parent.pos} ${pair.isStatic} ${receiver.symbol?.name ?? checker.typeToString(receiver)}`;
    getOrAdd(groups, key, () => []).push(pair);
  }
  const wrappers = new Map<Pair, WrapperClass>();
  for (const group of groups.values()) {
    if (group.filter(({ sharesName }) => sharesName).length < FEWEST_FORWARDED) continue;
    const wrapper = { lacking: lackingIn(group) };
    for (const pair of group) wrappers.set(pair, wrapper);
  }
  return wrappers;
}

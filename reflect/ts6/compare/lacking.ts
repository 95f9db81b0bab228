// The members of a target that a class leaves out although it forwards most of them. They may have been added later.
import { ts, type TS } from "../compiler.js";
import { docOfMember } from "../docs.js";
import { inWrittenOrder } from "../order.js";
import { isPublic, memberName } from "../symbols.js";
import { isOnlyAUse } from "./intent.js";
import type { Pair } from "./pair.js";

/** A class that forwards fewer members than this is no wrapper, however small its target. */
const FEWEST_FORWARDED = 3;

type Lacking = { readonly className: string; readonly members: readonly string[] };

const isStatic = ({ declaration }: Pair): boolean =>
  (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static) !== 0;

/** `pairs` are the forwarders of one side of one class to one target. Only its methods count. */
function lackingIn(pairs: readonly Pair[]): Lacking | undefined {
  const { checker, declaration, receiver } = pairs[0]!;
  const { name, members } = declaration.parent as TS.ClassLikeDeclaration;
  const symbol = name && checker.getSymbolAtLocation(name);
  if (!symbol || members.length === 0) return undefined;
  const side = isStatic(pairs[0]!) ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
  const methods = inWrittenOrder(checker, receiver!).filter((member) => {
    const isOffered = isPublic(member) && /^[^_[]/.test(memberName(member) ?? "_");
    const isMethod = checker.getTypeOfSymbol(member).getCallSignatures().length > 0;
    return isOffered && isMethod && !/@(?:deprecated|internal)\b/.test(docOfMember(checker, member));
  });
  const forwarded = new Set(pairs.map(({ target }) => target.symbol?.name));
  const count = methods.filter((member) => forwarded.has(member.name)).length;
  const lacking = methods.map((it) => it.name).filter((it) => !forwarded.has(it) && !side.getProperty(it));
  const isMost = count >= FEWEST_FORWARDED && count > methods.length / 2;
  return isMost && lacking.length > 0 ? { className: symbol.name, members: lacking } : undefined;
}

/** By the first forwarder of each class that lacks some. */
export function lackingMembers(pairs: readonly Pair[]): Map<Pair, Lacking | undefined> {
  const groups = new Map<string, Pair[]>();
  for (const pair of pairs) {
    const { parent } = pair.declaration;
    if (!ts.isClassLike(parent) || !pair.receiver || !pair.sharesName || isOnlyAUse(pair)) continue;
    const key = `${parent.pos} ${isStatic(pair)} ${pair.receiver.symbol?.name ?? pair.checker.typeToString(pair.receiver)}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(pair);
  }
  return new Map([...groups.values()].map((group) => [group[0]!, lackingIn(group)]));
}

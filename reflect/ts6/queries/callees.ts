// A function or a member as a wrapper reaches it: its type, and the object that it belongs to.
import { ts, type TS } from "../compiler.js";
import type { Site } from "../imports/site.js";
import { writtenTypesOf, type WrittenTypes } from "../print/substitution.js";
import { isModule, isPublic, memberName, resolved } from "../symbols.js";
import type { QueryContext } from "./context.js";

export interface Owner {
  readonly type: TS.Type;
  /** The expression or the type that the directive names. For `a.b.*`, that is still TARGET. */
  readonly node: TS.Node;
  /** For `a.b.*`, the member `b`, which holds this object. */
  readonly holder?: Callee;
}

export const isSuper = ({ node, holder }: Owner): boolean => !holder && node.kind === ts.SyntaxKind.SuperKeyword;

export interface Callee {
  readonly type: TS.Type;
  readonly symbol: TS.Symbol | undefined;
  /** The name under which its owner has it. */
  readonly name: string | undefined;
  /** The object that it is a member of. */
  readonly owner: Owner | undefined;
  /** The expression itself, where the directive names it whole. */
  readonly node?: TS.Node;
  readonly writtenTypes: WrittenTypes;
}

export function calleeAt({ checker }: QueryContext, node: TS.Node, type: TS.Type): Callee {
  const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  const owner = isAccess ? { node: node.expression, type: checker.getTypeAtLocation(node.expression) } : undefined;
  const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
  const found = checker.getSymbolAtLocation(name);
  const symbol = resolved(checker, found);
  const own = writtenTypesOf(checker, node);
  // `this` in a member's type is its owner, however the member's own type is written.
  const self = owner && writtenTypesOf(checker, owner.node).get("this");
  const writtenTypes: WrittenTypes = self ? new Map([...own, ["this", self]]) : own;
  return { type, symbol, name: found && memberName(found), owner, node, writtenTypes };
}

/** A function that a module or a namespace exports is no method of it. */
export const isMethod = ({ owner }: Callee): boolean =>
  owner !== undefined &&
  !(owner.type.symbol && (isModule(owner.type.symbol) || owner.type.symbol.flags === ts.SymbolFlags.ValueModule));

/** Whether the owner is `this.name`, for a public field. */
export function isOnPublicField({ checker }: Site, { owner }: Callee): boolean {
  const node = owner?.holder ? undefined : owner?.node;
  if (!node || !ts.isPropertyAccessExpression(node) || node.expression.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const field = checker.getSymbolAtLocation(node);
  return field !== undefined && isPublic(field) && !ts.isPrivateIdentifier(node.name);
}

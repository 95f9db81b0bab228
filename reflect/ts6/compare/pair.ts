// A hand-written forwarder and its target, as the compiler sees them.
import type { Comparison, ForwarderSite } from "../../protocol/forwarders.js";
import { ts, type TS } from "../compiler.js";
import { isErrorType, type Checker } from "../internals.js";
import { inCallOrder } from "../order.js";
import type { Compilation } from "../program/program.js";
import { resolved } from "../symbols.js";

export interface Pair {
  readonly checker: Checker;
  readonly program: TS.Program;
  readonly site: ForwarderSite;
  /** The forwarder's implementation. */
  readonly own: TS.FunctionLikeDeclaration;
  /** What has its name and its doc comment: `own`, or the variable or property that holds it. */
  readonly declaration: TS.NamedDeclaration;
  readonly isAccessor: boolean;
  readonly isStatic: boolean;
  /** The forwarder's overloads, or its one signature. */
  readonly signatures: readonly TS.Signature[];
  readonly callee: TS.Expression;
  /** As the call has them written. */
  readonly typeArguments: readonly TS.TypeNode[];
  /** The type of `a.b` in `a.b.c(…)`. */
  readonly receiver: TS.Type | undefined;
  readonly target: {
    readonly symbol?: TS.Symbol;
    readonly type: TS.Type;
    readonly signatures: readonly TS.Signature[];
  };
  /** Whether the two have one name, which is the plainest sign that one is meant to stand for the other. */
  readonly sharesName: boolean;
}

/** The outermost node that has just these offsets. */
export function nodeAt(root: TS.Node, range: { readonly start: number; readonly end: number }): TS.Expression {
  const inner = root.forEachChild((child) => (child.pos <= range.start && range.end <= child.end ? child : undefined));
  const isIt = root.end === range.end && root.getStart() === range.start && ts.isExpression(root);
  return isIt || !inner ? (root as TS.Expression) : nodeAt(inner, range);
}

/** In `(client as any).send`, the cast hides just what there is to compare. */
function typeBelowAny(checker: Checker, node: TS.Expression): TS.Type {
  const type = checker.getTypeAtLocation(node);
  const isCast = ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node);
  return isCast && type.flags & ts.TypeFlags.Any ? typeBelowAny(checker, node.expression) : type;
}

function signaturesOf(checker: Checker, own: TS.FunctionLikeDeclaration): TS.Signature[] {
  const declarations = (own.name && checker.getSymbolAtLocation(own.name)?.declarations) ?? [];
  const overloads = declarations.filter((it) => it.kind === own.kind && !(it as TS.FunctionLikeDeclaration).body);
  return (overloads.length > 0 ? overloads : [own]).map((it) => checker.getSignatureFromDeclaration(it as typeof own)!);
}

export function pairAt({ checker, program }: Compilation, file: TS.SourceFile, site: ForwarderSite): Pair | Comparison {
  const callee = nodeAt(file, site.callee);
  const own = ts.findAncestor(callee.parent, ts.isFunctionLike) as TS.FunctionLikeDeclaration;
  const declaration = (
    ts.isArrowFunction(own) || ts.isFunctionExpression(own) ? own.parent : own
  ) as TS.NamedDeclaration;
  const access = ts.isPropertyAccessExpression(callee) ? callee : undefined;
  const receiver = access && checker.getNonNullableType(typeBelowAny(checker, access.expression));
  const member = receiver && checker.getPropertyOfType(checker.getApparentType(receiver), access.name.text);
  const symbol = resolved(checker, member ?? checker.getSymbolAtLocation(callee));
  const isHidden = member !== undefined && receiver !== checker.getTypeAtLocation(access!.expression);
  const type = isHidden ? checker.getTypeOfSymbol(member) : checker.getTypeAtLocation(callee);

  const isAccessor = ts.isAccessor(own);
  const signatures = inCallOrder(checker, checker.getNonNullableType(type).getCallSignatures());
  const isKnown = isAccessor ? member !== undefined && !isErrorType(type) : signatures.length > 0;
  if (!isKnown) return { kind: "unresolved", name: callee.getText().replace(/\s+/g, "") };

  // `import { parse as parseText }` is still `parse`.
  const names = [access?.name.text ?? callee.getText(), symbol?.name];
  return {
    checker,
    program,
    site,
    own,
    declaration,
    isAccessor,
    isStatic: (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static) !== 0,
    signatures: signaturesOf(checker, own),
    callee,
    typeArguments: (ts.isCallExpression(callee.parent) && callee.parent.typeArguments) || [],
    receiver,
    target: { ...(symbol && { symbol }), type, signatures },
    sharesName: names.includes(declaration.name!.getText()),
  };
}

/** The identifiers anywhere in these nodes. */
export function identifiersIn(nodes: readonly (TS.Node | undefined)[], names = new Set<string>()): Set<string> {
  for (const node of nodes) {
    if (node && ts.isIdentifier(node)) names.add(node.text);
    node?.forEachChild((child) => void identifiersIn([child], names));
  }
  return names;
}

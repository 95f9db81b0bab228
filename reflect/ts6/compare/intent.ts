// Most functions whose body is one call were never meant to equal what they call. These rules tell them apart, since a
// false report costs more than a missed one.
import { ts, type TS } from "../compiler.js";
import { isErrorType } from "../internals.js";
import { isPublic } from "../symbols.js";
import type { Pair } from "./pair.js";

const declarationsOf = ({ target }: Pair): TS.Node[] =>
  [...target.signatures.map(({ declaration }) => declaration), ...(target.symbol?.declarations ?? [])].filter(
    (declaration) => declaration !== undefined,
  );

/** `has(key) { return this.map.has(key); }` uses a `Map`, and a function that calls itself forwards to nothing. */
export function isOnlyAUse(pair: Pair): boolean {
  const declarations = declarationsOf(pair);
  const isBuiltIn = (node: TS.Node): boolean => pair.program.isSourceFileDefaultLibrary(node.getSourceFile());
  return declarations.some(isBuiltIn) || declarations.includes(pair.declaration);
}

/** Whether a base class, an interface or an annotation decides the forwarder's signature, and not its target. */
function isDictated({ checker, own, declaration, target }: Pair): boolean {
  const { parent } = declaration;
  const expression = ts.isObjectLiteralExpression(parent) ? parent : ts.isExpression(own) ? own : undefined;
  if (expression && checker.getContextualType(expression)) {
    const dictated = checker.getContextualType(expression)!;
    return (
      expression === own ||
      dictated.getProperty(declaration.name!.getText())?.valueDeclaration !== target.symbol?.valueDeclaration
    );
  }
  const isStatic = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static;
  const bases = ts.isClassLike(parent) && !isStatic ? (parent.heritageClauses ?? []).flatMap(({ types }) => types) : [];
  const inherited = bases.flatMap(
    (base) => checker.getTypeAtLocation(base).getProperty(declaration.name!.getText()) ?? [],
  );
  // A proxy implements the very interface that it forwards to.
  return inherited.some((member) => member.valueDeclaration !== target.symbol?.valueDeclaration);
}

/** Whether a difference from the target is likely to be the very reason for the function. */
export function isMeantToDiffer(pair: Pair): boolean {
  const { checker, declaration, target, sharesName } = pair;
  const symbol = checker.getSymbolAtLocation(declaration.name!);
  const isInternal = [symbol, target.symbol].some((it) => it && !isPublic(it));
  return !sharesName || isInternal || isDictated(pair);
}

/** A name in either signature that leads nowhere. */
export function unresolvedNameIn(pair: Pair): string | undefined {
  const { checker } = pair;
  const search = (node: TS.Node): string | undefined => {
    if (ts.isBlock(node) || node === (node.parent as TS.FunctionLikeDeclaration).body) return undefined;
    const isName = ts.isTypeReferenceNode(node) || ts.isTypeQueryNode(node) || ts.isImportTypeNode(node);
    const inner = node.forEachChild(search);
    return inner ?? (isName && isErrorType(checker.getTypeFromTypeNode(node)) ? node.getText() : undefined);
  };
  const signatures = [...pair.signatures, ...pair.target.signatures].flatMap(({ declaration }) => declaration ?? []);
  const property = pair.isAccessor ? (pair.target.symbol?.declarations ?? []) : [];
  return [...signatures, ...property].map(search).find((name) => name !== undefined);
}

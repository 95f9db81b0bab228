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

/**
 * `has(key) { return this.map.has(key); }` uses a `Map`, as `rm(path)` uses Node's `fs`: the platform's signatures are
 * nobody's to repeat. And a function that calls itself forwards to nothing.
 */
export function isOnlyAUse(pair: Pair): boolean {
  const declarations = declarationsOf(pair);
  const isPlatform = (file: TS.SourceFile): boolean =>
    pair.program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/node_modules/@types/node/");
  return declarations.some((node) => node === pair.declaration || isPlatform(node.getSourceFile()));
}

/** The types that have a say in the forwarder's signature: what its class extends or implements, or an annotation. */
function contractsOf({ checker, declaration }: Pair): TS.Type[] {
  const { parent } = declaration;
  if (ts.isObjectLiteralExpression(parent)) return [checker.getContextualType(parent) ?? []].flat();
  const isStatic = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static;
  const clauses = ts.isClassLike(parent) && !isStatic ? (parent.heritageClauses ?? []) : [];
  return clauses.flatMap(({ types }) => types.map((base) => checker.getTypeAtLocation(base)));
}

/** Whether such a type decides the forwarder's signature, and not its target. */
function isDictated(pair: Pair): boolean {
  const { checker, declaration, target } = pair;
  if ((declaration as TS.VariableDeclaration).type && declaration !== pair.own) return true;
  if (pair.signatures.length === 1 && pair.own.parameters.some(({ type, initializer }) => !type && !initializer))
    return true;
  const countsOf = (signatures: readonly TS.Signature[]): string => signatures.map((it) => it.parameters.length).join();
  return contractsOf(pair).some((contract) => {
    const member = contract.getProperty(declaration.name!.getText());
    // A proxy implements the very interface that it forwards to.
    if (!member || member.valueDeclaration === target.symbol?.valueDeclaration) return false;
    const signatures = checker.getNonNullableType(checker.getTypeOfSymbol(member)).getCallSignatures();
    return pair.isAccessor || countsOf(signatures) === countsOf(pair.signatures);
  });
}

/** Whether a difference from the target is likely to be the very reason for the function. */
export function isMeantToDiffer(pair: Pair): boolean {
  const symbol = pair.checker.getSymbolAtLocation(pair.declaration.name!);
  return [symbol, pair.target.symbol].some((it) => it && !isPublic(it)) || isDictated(pair);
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

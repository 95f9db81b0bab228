// Most functions whose body is one call were never meant to equal what they call. These rules tell them apart, since a
// false report costs more than a missed one.
import { ts, type TS } from "../compiler.js";
import { isErrorType } from "../internals.js";
import { isPublic } from "../symbols.js";
import { linksOf } from "./align.js";
import { isCurrent } from "./forwarder.js";
import type { Pair } from "./pair.js";

const declarationsOf = ({ target }: Pair): TS.Node[] =>
  [...target.signatures.map(({ declaration }) => declaration), ...(target.symbol?.declarations ?? [])].filter(
    (declaration) => declaration !== undefined,
  );

/**
 * `has(key) { return this.map.has(key); }` uses a `Map`, as `rm(path)` uses Node's `fs`: the platform's signatures are
 * nobody's to repeat.
 */
export function usesPlatform(pair: Pair): boolean {
  const isPlatform = (file: TS.SourceFile): boolean =>
    pair.program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/node_modules/@types/node/");
  return declarationsOf(pair).some((node) => isPlatform(node.getSourceFile()));
}

export const callsItself = (pair: Pair): boolean => declarationsOf(pair).includes(pair.declaration);

/**
 * Whether a function with another name is the target under that name: it is offered to others, its target is in another
 * file, and it has the target's names for all that it passes on. Not so where it replaces a deprecated target, or
 * leaves a parameter at its default value, as `isEqual(a, b)` does for `deepEqual(a, b, depth = -1)`. Nor where the
 * target's name marks it as internal: `email(params)` is the public face of `core._email(Class, params)`, and may offer less.
 */
export function isAlias(pair: Pair): boolean {
  const { declaration, signatures, target } = pair;
  const isOffered =
    !ts.isSourceFile(declaration.parent) || ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  const isElsewhere = declarationsOf(pair).every((node) => node.getSourceFile() !== declaration.getSourceFile());
  const isRepeated = (signature: TS.Signature): boolean =>
    isCurrent(signature) &&
    linksOf(pair, signatures[0]!, signature).every(({ from, to }) =>
      from ? from.name === to?.name : !to?.node?.initializer,
    );
  const isInternal = target.symbol?.name.startsWith("_");
  return Boolean(isOffered) && isElsewhere && !isInternal && target.signatures.some(isRepeated);
}

/** The types that have a say in the forwarder's signature: what its class extends or implements, or an annotation. */
function contractsOf({ checker, declaration, isStatic }: Pair): TS.Type[] {
  const { parent } = declaration;
  if (ts.isObjectLiteralExpression(parent)) return [checker.getContextualType(parent) ?? []].flat();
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

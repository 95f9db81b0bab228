// The order of members and of overloads. The checker's own depends on hoisting and on the order of the program's files.
import { ts, type TS } from "./compiler.js";
import { hidden, ofNode, ofSignature, ofType, type Checker } from "./internals.js";
import { lineageOf } from "./symbols.js";

/** A module's exports, with those of an `export *` where that statement stands. */
function exportNames(checker: Checker, module: TS.Symbol, seen: Set<TS.Symbol>): string[] {
  if (seen.has(module)) return [];
  seen.add(module);
  const entries = [...(module.exports?.values() ?? [])].flatMap((symbol) => {
    const declarations =
      symbol.flags & ts.SymbolFlags.ExportStar ? symbol.declarations : symbol.declarations?.slice(0, 1);
    return declarations?.map((declaration) => ({ symbol, declaration })) ?? [];
  });
  return entries
    .sort((a, b) => a.declaration.pos - b.declaration.pos)
    .flatMap(({ symbol, declaration }) => {
      const specifier = ts.isExportDeclaration(declaration) && declaration.moduleSpecifier;
      const inner = specifier && checker.getSymbolAtLocation(specifier);
      return inner ? exportNames(checker, inner, seen) : symbol.name;
    });
}

/** The members of a type as they were written: its own, then the inherited ones. */
export function inWrittenOrder(checker: Checker, type: TS.Type): TS.Symbol[] {
  const members = checker.getPropertiesOfType(type);
  if (type.symbol?.declarations?.some(ts.isSourceFile)) {
    const places = new Map(
      exportNames(checker, type.symbol, new Set())
        .map((name, index) => [name, index] as const)
        .reverse(),
    );
    return members.toSorted((a, b) => (places.get(a.name) ?? places.size) - (places.get(b.name) ?? places.size));
  }
  let source = type;
  for (let depth = 0; depth < 20 && ofType(source).modifiersType; depth++) source = ofType(source).modifiersType!;
  const containers = [...lineageOf(checker, source)].flatMap(({ symbol }): TS.Node[] => symbol?.declarations ?? []);
  const ranks = new Map(containers.map((node, index) => [node, index] as const).reverse());
  const keyed = members.map((member) => {
    const declaration = member.declarations?.[0];
    const container = declaration && ts.findAncestor(declaration.parent, (node) => ranks.has(node));
    const rank = container ? ranks.get(container)! : containers.length;
    return { member, rank, file: declaration?.getSourceFile().fileName ?? "", at: declaration?.pos ?? 0 };
  });
  keyed.sort((a, b) => a.rank - b.rank || Number(a.file > b.file) - Number(a.file < b.file) || a.at - b.at);
  return keyed.map(({ member }) => member);
}

/**
 * Overloads in the order in which a call tries them: those with a literal parameter first, and among the declarations of
 * a merged interface, the later before the earlier.
 */
export function inCallOrder(checker: Checker, signatures: readonly TS.Signature[]): TS.Signature[] {
  const literal: TS.Signature[] = [];
  const others: TS.Signature[] = [];
  let [groupStart, next] = [0, 0];
  let previous: { symbol: TS.Symbol | undefined; parent: TS.Node | undefined } | undefined;
  for (const signature of signatures) {
    const { declaration } = signature;
    const own = declaration && ofNode(declaration).symbol;
    const current = { symbol: own && checker.getMergedSymbol(own), parent: declaration?.parent };
    if (previous?.symbol && previous.symbol !== current.symbol) groupStart = others.length;
    if (previous?.symbol !== current.symbol || previous?.parent !== current.parent) next = groupStart;
    previous = current;
    if (ofSignature(signature).flags & hidden.SignatureFlags.HasLiteralTypes) literal.push(signature);
    else others.splice(next++, 0, signature);
  }
  const isMerged = others.some(
    (signature, index) => index > 0 && signatures.indexOf(signature) < signatures.indexOf(others[index - 1]!),
  );
  const isOneRun = new Set(signatures.map(({ declaration }) => declaration?.parent)).size === 1;
  // The compiler moves the literal ones forward in the wrapper too, so a single run keeps its written order.
  return isOneRun || !isMerged ? [...signatures] : [...literal, ...others];
}

// Tells which declaration of a loose region has become which new one, so that a comment stays with its own code.
import type { Node } from "@babel/types";
import { groupBy } from "../../base/maps.js";
import { codeOf } from "../../typescript/same-code.js";
import { parametersOf, typeParametersOf } from "../../typescript/scopes.js";
import { codeTokens } from "../../typescript/tokens.js";
import type { Declaration } from "./declarations.js";

/** Of `export function f() {}`, the function. */
export const withoutExport = (node: Node): Node => ("declaration" in node && node.declaration) || node;

/** What it declares, such as `static get size`. A statement such as `f();` declares nothing. */
function nameOf({ node: whole }: Declaration): string | undefined {
  const node = withoutExport(whole);
  const namesIn = (pattern: Node): string => (pattern.type === "Identifier" ? pattern.name : codeOf(pattern));
  if (node.type === "VariableDeclaration") return node.declarations.map(({ id }) => namesIn(id)).join();
  if (node.type === "SwitchCase") return `case ${node.test && codeOf(node.test)}`;
  if (node.type === "TSInterfaceDeclaration" || node.type === "TSTypeAliasDeclaration") return `type ${node.id.name}`;
  if (whole.type === "ExportDefaultDeclaration") return "default";
  // Babel gives a method an `id` too, which is always null.
  if ("id" in node && node.id) return namesIn(node.id);
  if (!("key" in node)) return /^TS\w+Signature/.test(node.type) ? node.type : undefined;
  const side = "static" in node && node.static ? "static" : "";
  const accessor = "kind" in node && (node.kind === "get" || node.kind === "set") ? node.kind : "";
  const isComputed = "computed" in node && node.computed;
  const key = !isComputed && node.key.type === "StringLiteral" ? node.key.value : namesIn(node.key);
  return `${side} ${accessor} ${isComputed ? `[${key}]` : key}`;
}

/** What tells one overload from another. Their implementation is known by its body. */
function countsOf({ node: whole }: Declaration, overloads: readonly Declaration[]): string {
  const node = withoutExport(whole);
  const parameters = parametersOf(node);
  if (overloads.length > 1 && parameters && "body" in node) return "implementation";
  return `${parameters?.length} ${typeParametersOf(node).length}`;
}

/** Each run of two tokens, so that the order of the parameters counts as well as their words. */
function phrasesOf({ code }: Declaration): Set<string> {
  const tokens = codeTokens(code).map(({ text }) => text);
  return new Set(tokens.slice(1).map((token, index) => `${tokens[index]} ${token}`));
}

/** Past this many overloads with equal counts, comparing each with each takes too long. */
const MAX_ALIKE = 64;

/** Among overloads with equal counts, those pairs in which each is closer to the other than any third is. */
function closestPairs(old: readonly Declaration[], fresh: readonly Declaration[]): [Declaration, Declaration][] {
  if (old.length > MAX_ALIKE || fresh.length > MAX_ALIKE) return [];
  const oldPhrases = old.map(phrasesOf);
  const distances = fresh
    .map(phrasesOf)
    .map((own) =>
      oldPhrases.map((other) => own.size + other.size - 2 * [...own].filter((phrase) => other.has(phrase)).length),
    );
  const closest = (row: readonly number[]): number => {
    const index = row.indexOf(Math.min(...row));
    return index === row.lastIndexOf(row[index]!) ? index : -1;
  };
  return fresh.flatMap((declaration, index): [Declaration, Declaration][] => {
    const partner = closest(distances[index]!);
    return partner >= 0 && closest(distances.map((row) => row[partner]!)) === index
      ? [[declaration, old[partner]!]]
      : [];
  });
}

export interface Predecessor {
  readonly declaration: Declaration;
  readonly isUnchanged: boolean;
}

/** For each fresh declaration, the old one that it follows from, if any. Position never decides. */
export function pairUp(old: readonly Declaration[], fresh: readonly Declaration[]): Map<Declaration, Predecessor> {
  const pairs = new Map<Declaration, Predecessor>();
  const taken = new Set<Declaration>();
  const byCode = groupBy(old, ({ node }) => codeOf(node));
  for (const declaration of fresh) {
    const same = byCode.get(codeOf(declaration.node))?.shift();
    if (!same) continue;
    pairs.set(declaration, { declaration: same, isUnchanged: true });
    taken.add(same);
  }

  const oldByName = groupBy(old, nameOf);
  for (const [name, freshOnes] of groupBy(fresh, nameOf)) {
    const oldOnes = oldByName.get(name) ?? [];
    const isOverloaded = oldOnes.length > 1 || freshOnes.length > 1;
    const openOnes = (all: readonly Declaration[]): Map<string, Declaration[]> =>
      groupBy(
        all.filter((one) => !taken.has(one) && !pairs.has(one)),
        (one) => (isOverloaded ? countsOf(one, all) : ""),
      );
    const oldByCounts = openOnes(oldOnes);
    for (const [counts, alike] of openOnes(freshOnes)) {
      for (const [one, declaration] of closestPairs(oldByCounts.get(counts) ?? [], alike))
        pairs.set(one, { declaration, isUnchanged: false });
    }
  }
  return pairs;
}

// Declares a copy of an alias, an interface or a class that the output can't import, as a declaration bundler does.
// Unlike a type that is written out where it is used, a copy may be recursive, and keeps its own type parameters.
import { localTypeName, untagged } from "../../../base/import-tags.js";
import { getOrAdd } from "../../../base/maps.js";
import { angled } from "../../../typescript/signature.js";
import { ts, type TS } from "../compiler.js";
import { docOf, withoutInternal } from "../docs.js";
import { ownName } from "../imports/naming.js";
import type { Site } from "../imports/site.js";
import { attempt, Refusal } from "../refusal.js";
import { basesOf, resolved } from "../symbols.js";
import { copyArguments, copyNode } from "./copy-type.js";
import { isJavaScript } from "./jsdoc.js";
import { printObject } from "./print-object.js";
import { declaring, nameIn, refuseUnnameable, withPrinter, type Printer } from "./printer.js";
import { PLAIN } from "./substitution.js";

/** What the printer's record must say of a text that uses the copy. */
interface Copy extends Pick<Printer["record"], "isInexact" | "copiesInfer"> {
  readonly name: string;
}

function passOn(from: Omit<Copy, "name">, to: Omit<Copy, "name">): void {
  to.isInexact ||= from.isInexact;
  to.copiesInfer ||= from.copiesInfer;
}

/** The copies made so far for one question, in order, and undefined for each type that can't be copied. */
const copiesByQuestion = new WeakMap<Site["localTypes"], Map<TS.Symbol, Copy | undefined>>();

type Copyable = TS.TypeAliasDeclaration | TS.InterfaceDeclaration | TS.ClassLikeDeclaration;

const isCopyable = (node: TS.Node): node is Copyable =>
  ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isClassLike(node);

function descendantsOf(node: TS.Node, found: TS.Node[] = []): TS.Node[] {
  found.push(node);
  node.forEachChild((child) => void descendantsOf(child, found));
  return found;
}

/** `/src/db.ts/Inner/Point`. An offset would not do, since it moves in a file that is still being generated. */
function identityOf(declaration: TS.Node): string {
  if (ts.isSourceFile(declaration)) return declaration.fileName;
  return `${identityOf(declaration.parent)}/${(declaration as TS.NamedDeclaration).name?.getText() ?? ""}`;
}

function printHeritage(printer: Printer, base: TS.ExpressionWithTypeArguments): string {
  const symbol = resolved(printer.checker, printer.checker.getSymbolAtLocation(base.expression));
  const name = (symbol && typeNameOf(printer, symbol)) ?? refuseUnnameable(symbol, base.expression.getText());
  return name + copyArguments(printer, base, PLAIN);
}

function printDeclaration(outer: Printer, name: string, symbol: TS.Symbol, declaration: Copyable): string {
  const { checker } = outer;
  const parameters = ts.getEffectiveTypeParameterDeclarations(declaration);
  const types = parameters.map((it) => checker.getTypeAtLocation(it));
  const printer = declaring(outer, types);
  const copy = (node: TS.Node): string => copyNode(printer, node, PLAIN);
  // JSDoc's `@template {string} [T="a"]` can't be copied whole.
  const copyParameter = (it: TS.TypeParameterDeclaration): string => {
    if (!isJavaScript(it)) return copy(it);
    const constraint = ts.getEffectiveConstraintOfTypeParameter(it);
    return `${copy(it.name)}${constraint ? ` extends ${copy(constraint)}` : ""}${it.default ? ` = ${copy(it.default)}` : ""}`;
  };
  const head = name + angled(parameters.map(copyParameter));
  if (ts.isTypeAliasDeclaration(declaration)) return `type ${head} = ${copy(declaration.type)};`;
  if (ts.isClassLike(declaration))
    return `interface ${head} ${printObject(printer, checker.getDeclaredTypeOfSymbol(symbol))}`;

  const bases = basesOf(declaration).map((base) => printHeritage(printer, base));
  const members = declaration.members.map((member) => `${docOf(member)}\n${copy(member)}`.trim());
  return `interface ${head}${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""} {\n${members.join("\n")}\n}`;
}

/** `noUnusedParameters` spares a package's `.d.ts`, and in the output it spares what is marked `declare`. */
function isUnusedTypeParameter(node: TS.Node): boolean {
  if (!ts.isTypeParameterDeclaration(node) || ts.isMappedTypeNode(node.parent)) return false;
  const scope = ts.isInferTypeNode(node.parent) ? ts.findAncestor(node, ts.isConditionalTypeNode)! : node.parent;
  return !descendantsOf(scope).some((it) => ts.isTypeReferenceNode(it) && it.typeName.getText() === node.name.text);
}

function printCopy(site: Site, symbol: TS.Symbol, declarations: readonly Copyable[], copy: Copy): string {
  const texts = declarations.map((declaration) => {
    const top: Site = { ...site, scope: site.file, container: declaration, allowsFreeTypeParameters: false };
    const nodes = descendantsOf(declaration);
    copy.isInexact ||= nodes.some((it) => ts.isConditionalTypeNode(it) || ts.isMappedTypeNode(it));
    copy.copiesInfer ||= nodes.some(ts.isInferTypeNode);
    const text = withPrinter(top, new Map(), (printer) => {
      const printed = printDeclaration({ ...printer, level: "anything" }, copy.name, symbol, declaration);
      passOn(printer.record, copy);
      return printed;
    });
    const mayHaveUnused = ts.isClassLike(declaration)
      ? !!declaration.typeParameters
      : nodes.some(isUnusedTypeParameter);
    return `${withoutInternal(docOf(declaration))}\n${mayHaveUnused ? "declare " : ""}${text}`.trim();
  });
  return texts.join("\n");
}

function copyOf(site: Site, symbol: TS.Symbol): Copy | undefined {
  const copies = getOrAdd(copiesByQuestion, site.localTypes, () => new Map());
  if (copies.has(symbol)) return copies.get(symbol);
  // The members of a class include those of an interface that is merged with it.
  const declarations =
    symbol.declarations?.filter(symbol.flags & ts.SymbolFlags.Class ? ts.isClassLike : isCopyable) ?? [];
  if (!declarations[0]) return undefined;

  const name = localTypeName(ownName(declarations[0]), site.file.fileName + identityOf(declarations[0]));
  const copy = { name, isInexact: false, copiesInfer: false };
  const before = copies.size;
  copies.set(symbol, copy);
  const text = attempt(() => printCopy(site, symbol, declarations, copy));
  // The copies that were made on the way may refer to this one, and so share its fate.
  for (const [other, made] of [...copies].slice(before)) {
    if (made && text instanceof Refusal) copies.delete(other);
    else if (made && site.localTypes.get(made.name)?.includes(name)) passOn(copy, made);
  }
  if (text instanceof Refusal) {
    if (text.problem.code !== "unnameable-type") throw text;
    copies.set(symbol, undefined);
    return undefined;
  }
  site.localTypes.set(name, text);
  return copy;
}

/** The name of a copy of `symbol`, where the printer allows one. A class with private members can't be copied. */
export function localNameOf(printer: Printer, symbol: TS.Symbol): string | undefined {
  const copy = printer.level === "anything" ? copyOf(printer.site, symbol) : undefined;
  if (!copy) return undefined;
  passOn(copy, printer.record);
  printer.record.used.add(untagged(copy.name));
  return copy.name;
}

/** The public name of a type, or else that of a copy. */
export const typeNameOf = (printer: Printer, symbol: TS.Symbol): string | undefined =>
  nameIn(printer, symbol, ts.SymbolFlags.Type) ?? localNameOf(printer, symbol);

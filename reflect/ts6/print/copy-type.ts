// Copies a type as its author wrote it, with type arguments filled in and each name as the output must write it.
import { untagged } from "../../../base/import-tags.js";
import { basename } from "../../../base/paths.js";
import { angled } from "../../../typescript/signature.js";
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { cleanDoc, isDocComment } from "../docs.js";
import { referencedName } from "../imports/exports.js";
import { ofNode, ofType } from "../internals.js";
import { refuse } from "../refusal.js";
import { isModule, partsOf, PROBE_NAME, resolved } from "../symbols.js";
import { copyOutcome, copyWithScope } from "./copy-generic.js";
import { bareParameterOf, isDecided, lacksKey, leadsToDecided, needsChecker, withoutNarrowing } from "./filling.js";
import { isJSDocOnly } from "./jsdoc.js";
import { localNameOf } from "./local-types.js";
import { printType } from "./print-type.js";
import { firstNameable, inlining, nameIn, refuseUnnameable, type Printer } from "./printer.js";
import { nameOfPattern } from "./signature.js";
import { substituted, substitutionInside, typeOfWritten, type Substitution } from "./substitution.js";

/** The text between two nodes is punctuation, keywords and comments. Of the comments, only docs are kept. */
function cleanGap(gap: string, node: TS.Node): string {
  // Each line of a JSDoc comment begins with a star.
  if (node.flags & ts.NodeFlags.JSDoc) return gap.replace(/\r?\n\s*\*/g, "\n");
  if (!gap.includes("/")) return gap.replaceAll("\r", "");
  return gap.replaceAll("\r", "").replace(/(\n[ \t]*)?(\/\/.*|\/\*[^]*?\*\/)/g, (_, margin = "", comment: string) => {
    return isDocComment(comment) ? margin + cleanDoc(comment) : comment.startsWith("//") ? "" : margin || " ";
  });
}

/** New text that stands for `node`, in brackets where its parent binds tighter. */
function fitted(text: string, node: TS.Node): string {
  const { parent } = node;
  const isObject = ts.isIndexedAccessTypeNode(parent) && parent.objectType === node;
  if (ts.isArrayTypeNode(parent) || isObject) return bracketed(text, "", "[");
  if (ts.isOptionalTypeNode(parent)) return bracketed(text, "", "?");
  if (ts.isTypeOperatorNode(parent)) return bracketed(text, "keyof");
  if (ts.isIntersectionTypeNode(parent)) return bracketed(text, "&");
  const isTested = ts.isConditionalTypeNode(parent) && (parent.checkType === node || parent.extendsType === node);
  return ts.isUnionTypeNode(parent) || isTested ? bracketed(text, "|") : text;
}

/** The text of `node`, with each child replaced by its copy. A parameter's default value is dropped. */
export function copyChildren(printer: Printer, node: TS.Node, substitution: Substitution): string {
  const source = node.getSourceFile();
  // The leading `|` of `| A | B` is dropped, since the text may be joined to another union.
  const first = ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) ? node.types[0]! : node;
  let [text, copied] = ["", first.getStart(source)];
  node.forEachChild((child) => {
    const start = child.getStart(source);
    const isValue = (ts.isParameter(node) || ts.isBindingElement(node)) && child === node.initializer;
    const gap = cleanGap(source.text.slice(copied, start), node);
    text += isValue ? gap.replace(/\s*=\s*$/, "") : gap + copyNode(printer, child, substitution);
    copied = child.end;
  });
  const tail = source.text.slice(copied, node.end);
  return text === "" ? tail : text + cleanGap(tail, node);
}

function refuseUnresolved(name: TS.Node): never {
  return refuse("unresolved-type", `The type \`${name.getText()}\`, in ${basename(name.getSourceFile().fileName)},`);
}

/** `A.B.C`: as written if the output can name `A`, else from the first part that it can name. */
function copyName(printer: Printer, name: TS.Node, meaning: TS.SymbolFlags): string | undefined {
  const { checker } = printer;
  const [left, right] = ts.isQualifiedName(name)
    ? [name.left, name.right]
    : ts.isPropertyAccessExpression(name)
      ? [name.expression, name.name]
      : [undefined, name];
  const symbol = resolved(checker, checker.getSymbolAtLocation(name));
  const outer = meaning === ts.SymbolFlags.Value ? meaning : ts.SymbolFlags.Namespace;
  const dotted = (): string | undefined => {
    const owner = left && copyName(printer, left, outer);
    return owner && `${owner}.${right.getText()}`;
  };
  if (!symbol || !ts.isIdentifier(right)) return dotted();
  // For `shapes.Circle`, an import of `Circle` reads better than a new `import * as shapes`.
  const container = left && resolved(checker, checker.getSymbolAtLocation(left));
  const isWholeModule = container && isModule(container) && name.getSourceFile() !== printer.site.file;
  return isWholeModule
    ? (nameIn(printer, symbol, meaning, right) ?? dotted())
    : (dotted() ?? nameIn(printer, symbol, meaning, right));
}

export function copyArguments(
  printer: Printer,
  { typeArguments }: TS.NodeWithTypeArguments,
  substitution: Substitution,
): string {
  return angled(typeArguments?.map((it) => copyNode(printer, it, substitution)) ?? []);
}

/** The type `actual` that a type parameter or `this` stands for: as the user wrote it, if they did and it can be copied. */
export function printTypeArgument(
  printer: Printer,
  key: TS.Symbol | "this",
  actual: TS.Type,
  { writtenTypes }: Pick<Substitution, "writtenTypes"> = printer,
): string {
  const writtenType = writtenTypes.get(key);
  const isAsWritten =
    writtenType && !printer.declared.has(actual.symbol) && typeOfWritten(printer.checker, writtenType) === actual;
  if (!isAsWritten) return printType(printer, actual);
  return firstNameable([
    () => copyNode(printer, writtenType.node, writtenType.substitution),
    () => printType(printer, actual),
  ]);
}

/** Prints the checker's view of `node`, where its text can't be copied. */
const printEvaluated = (printer: Printer, node: TS.TypeNode, substitution: Substitution): string =>
  printType(printer, typeOfWritten(printer.checker, { node, substitution }));

/** `Name<Args>`, or `import("./a.js").Name<Args>`. */
function copyReference(
  printer: Printer,
  node: TS.NodeWithTypeArguments,
  name: TS.EntityName,
  substitution: Substitution,
): string {
  const { checker } = printer;
  const symbol = resolved(checker, checker.getSymbolAtLocation(name)) ?? refuseUnresolved(name);
  if (symbol.flags & ts.SymbolFlags.TypeParameter) {
    const actual = substituted(checker, checker.getDeclaredTypeOfSymbol(symbol), substitution);
    return printTypeArgument(printer, symbol, actual, substitution);
  }
  const named = (text: string | undefined): string | undefined =>
    text && text + copyArguments(printer, node, substitution);
  const text = named(copyName(printer, name, ts.SymbolFlags.Type));
  if (text !== undefined) return text;
  const copied = (): string | undefined => named(localNameOf(printer, symbol));
  const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (!alias) return copied() ?? printEvaluated(printer, node, substitution);

  const inside = substitutionInside(checker, symbol, node.typeArguments ?? [], substitution);
  const writtenOut = (): string => copyNode(inlining(printer, symbol, symbol), alias.type, inside);
  // An alias that calls itself may still come to an end for these arguments.
  const evaluated = (): string | undefined =>
    node.typeArguments && !printer.inlined.includes(symbol)
      ? printEvaluated(inlining(printer, symbol, symbol), node, substitution)
      : undefined;
  // A copy would keep the branches that these arguments rule out.
  return firstNameable(
    leadsToDecided(checker, { node, substitution }) ? [writtenOut, copied, evaluated] : [copied, writtenOut, evaluated],
  );
}

/** `typeof value`, and `typeof import("./a.js")`. */
function copyQuery(printer: Printer, node: TS.TypeQueryNode | TS.ImportTypeNode, substitution: Substitution): string {
  const name = ts.isTypeQueryNode(node) ? node.exprName : node.qualifier;
  const text = name && queriedName(printer, name);
  return text
    ? `typeof ${text}${copyArguments(printer, node, substitution)}`
    : printEvaluated(printer, node, substitution);
}

/** What follows `typeof` in the output, or undefined where the value is not in scope there. */
function queriedName(printer: Printer, name: TS.EntityName): string | undefined {
  let root = name;
  while (ts.isQualifiedName(root)) root = root.left;
  if (root.text === "this") return undefined;
  const { valueDeclaration } =
    resolved(printer.checker, printer.checker.getSymbolAtLocation(root)) ?? refuseUnresolved(name);
  if (!valueDeclaration || !ts.isParameter(valueDeclaration)) return copyName(printer, name, ts.SymbolFlags.Value);
  if (printer.parameters.get(root.text) !== valueDeclaration) return undefined;
  printer.record.queried.add(root.text);
  return name.getText();
}

/** The text for a node that can't be copied piece by piece, such as a name or a type parameter. */
function replacementFor(printer: Printer, node: TS.Node, substitution: Substitution): string | undefined {
  const { checker } = printer;
  if (isJSDocOnly(checker, node)) return printEvaluated(printer, node as TS.TypeNode, substitution);
  const name = referencedName(node);
  if (name) return copyReference(printer, node as TS.NodeWithTypeArguments, name, substitution);
  if (ts.isTypeQueryNode(node) || (ts.isImportTypeNode(node) && node.isTypeOf))
    return copyQuery(printer, node, substitution);
  if (ts.isImportTypeNode(node)) return printEvaluated(printer, node, substitution);
  if (ts.isThisTypeNode(node) && !(ts.isTypePredicateNode(node.parent) && node.parent.parameterName === node)) {
    const actual = substituted(checker, withoutNarrowing(checker.getTypeFromTypeNode(node)), substitution);
    return ofType(actual).isThisType
      ? printType(printer, actual)
      : printTypeArgument(printer, "this", actual, substitution);
  }
  // An alias for a parameter list, such as `[...args: any[]]`, is a plain array once it is written out.
  const sole =
    printer.inlined.length > 0 && ts.isTupleTypeNode(node) && node.elements.length === 1 && node.elements[0]!;
  if (sole && ts.isNamedTupleMember(sole) && sole.dotDotDotToken && ts.isArrayTypeNode(sole.type))
    return copyNode(printer, sole.type, substitution);
  const isUnique = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.UniqueKeyword;
  const bare = bareParameterOf(checker, node, substitution);
  if (isUnique || (bare && needsChecker(checker, bare)))
    return printEvaluated(printer, node as TS.TypeNode, substitution);
  if (ts.isIndexedAccessTypeNode(node) && lacksKey(checker, node, substitution)) {
    const parts = partsOf(typeOfWritten(checker, { node, substitution }));
    const isOpen = parts.some(({ flags }) => flags & ts.TypeFlags.IndexedAccess);
    // The missing key gives `unknown`, which may break the constraint of the type that it is passed to.
    const isPassedOn = ts.findAncestor(node, ts.isTypeReferenceNode) !== undefined;
    return isOpen || isPassedOn
      ? refuseUnnameable(undefined, node.getText())
      : printEvaluated(printer, node, substitution);
  }
  return isDecided(checker, node, substitution) ? copyOutcome(printer, node, substitution) : undefined;
}

/** The compiler spreads each object type of a `.d.ts` over lines, and a formatter keeps a line break after the `{`. */
function onOneLineIfShort(text: string, node: TS.Node): string {
  const isShort = node.getSourceFile().isDeclarationFile && untagged(text).replace(/\s+/g, " ").length <= 60;
  return isShort && !text.includes("/**") ? text.replace(/^\{\s+/, "{ ") : text;
}

const renamesProperty = (node: TS.Node): boolean =>
  (ts.isBindingElement(node) && node.propertyName !== undefined) || node.forEachChild(renamesProperty) === true;

/** A name for a destructured parameter that no other parameter of its signature has. */
function parameterNameFor(parameter: TS.ParameterDeclaration): string {
  const { parameters } = parameter.parent;
  const nameOf = (it: TS.ParameterDeclaration): string => (ts.isIdentifier(it.name) ? it.name.text : nameOfPattern(it));
  const isShared = parameters.some((it) => it !== parameter && nameOf(it) === nameOf(parameter));
  return isShared ? `${nameOf(parameter)}${parameters.indexOf(parameter) + 1}` : nameOf(parameter);
}

/** `substitution` says what the type parameters in `node` stand for. */
export function copyNode(printer: Printer, node: TS.Node, substitution: Substitution): string {
  const { checker } = printer;
  const text = replacementFor(printer, node, substitution);
  if (text !== undefined) return fitted(text, node);
  if (ts.isIdentifier(node) && ts.isTypeParameterDeclaration(node.parent)) {
    return printer.declared.get(checker.getSymbolAtLocation(node)!) ?? node.text;
  }
  // Outside a `.d.ts`, the compiler refuses `({ size: length }: Options) => void`, since `length` is never used.
  if (ts.isParameter(node.parent) && node === node.parent.name && renamesProperty(node))
    return parameterNameFor(node.parent);
  if (ts.isComputedPropertyName(node) && !ts.isLiteralExpression(node.expression)) {
    const key = copyName(printer, node.expression, ts.SymbolFlags.Value);
    return key ? `[${key}]` : refuseUnnameable(checker.getSymbolAtLocation(node.expression), node.getText());
  }
  // argsmith adds such a member to the text that the compiler sees, in the place of a pending directive.
  if (ts.isMethodSignature(node) && node.name.getText().startsWith(PROBE_NAME)) return "";
  if (ts.isTypeLiteralNode(node)) return onOneLineIfShort(copyChildren(printer, node, substitution), node);
  if (ts.isMappedTypeNode(node))
    return fitted(onOneLineIfShort(copyWithScope(printer, node, substitution), node), node);
  const hasScope = ofNode(node).locals || ts.isConditionalTypeNode(node);
  return hasScope ? copyWithScope(printer, node, substitution) : copyChildren(printer, node, substitution);
}

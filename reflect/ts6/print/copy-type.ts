// Copies a type as its author wrote it, with type arguments filled in and each name as the output must write it.
import { basename } from "../../../base/paths.js";
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { cleanDoc, isDocComment } from "../queries/docs.js";
import { lacksKey, losesMeaning } from "./filling.js";
import { substitutionInside, mapped, typeOfSpelling, type Substitution } from "./substitution.js";
import { attempt, firstNameable, Refusal, refuse } from "../queries/context.js";
import { ofNode, ofType } from "../internals.js";
import { printType } from "./print-type.js";
import { PROBE_NAME } from "../queries/probes.js";
import { partsOf } from "../queries/properties.js";
import { isModule, resolved } from "../symbols.js";
import { copyingPending, declaring, nameIn, refuseUnnameable, unfolding, type Writer } from "./writer.js";

/** The text between two nodes is punctuation, keywords and comments. Of the comments, only docs are kept. */
function cleanGap(gap: string): string {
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

function copyChildren(writer: Writer, node: TS.Node, substitution: Substitution): string {
  const source = node.getSourceFile();
  // The `|` before a union's first member can't stay where the text is joined to another.
  const first = ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) ? node.types[0]! : node;
  let [text, copied] = ["", first.getStart(source)];
  node.forEachChild((child) => {
    const start = child.getStart(source);
    const isValue = (ts.isParameter(node) || ts.isBindingElement(node)) && child === node.initializer;
    const gap = cleanGap(source.text.slice(copied, start));
    text += isValue ? gap.replace(/\s*=\s*$/, "") : gap + copyNode(writer, child, substitution);
    copied = child.end;
  });
  const tail = source.text.slice(copied, node.end);
  return text === "" ? tail : text + cleanGap(tail);
}

function refuseUnresolved(name: TS.Node): never {
  return refuse("unresolved-type", `The type \`${name.getText()}\`, in ${basename(name.getSourceFile().fileName)},`);
}

/** `A.B.C`: as written if the output can name `A`, else from the first part that it can name. */
function copyName(writer: Writer, name: TS.Node, meaning: TS.SymbolFlags): string | undefined {
  const { checker } = writer;
  const [left, right] = ts.isQualifiedName(name)
    ? [name.left, name.right]
    : ts.isPropertyAccessExpression(name)
      ? [name.expression, name.name]
      : [undefined, name];
  const symbol = resolved(checker, checker.getSymbolAtLocation(name));
  const outer = meaning === ts.SymbolFlags.Value ? meaning : ts.SymbolFlags.Namespace;
  const owner = left && copyName(writer, left, outer);
  const dotted = owner === undefined ? undefined : `${owner}.${right.getText()}`;
  if (!symbol || !ts.isIdentifier(right)) return dotted;
  // One import of the name itself reads better than an import of its whole module.
  const container = left && resolved(checker, checker.getSymbolAtLocation(left));
  const isWholeModule = container && isModule(container) && name.getSourceFile() !== writer.query.file;
  return isWholeModule
    ? (nameIn(writer, symbol, meaning, right) ?? dotted)
    : (dotted ?? nameIn(writer, symbol, meaning, right));
}

function copyArguments(
  writer: Writer,
  { typeArguments }: TS.NodeWithTypeArguments,
  substitution: Substitution,
): string {
  return typeArguments ? `<${typeArguments.map((it) => copyNode(writer, it, substitution)).join(", ")}>` : "";
}

/** What a type parameter, or `this`, stands for. */
export function writeArgument(
  writer: Writer,
  key: TS.Symbol | "this",
  actual: TS.Type,
  substitution: Substitution,
): string {
  const writtenType = substitution.writtenTypes.get(key);
  const isSpelled =
    writtenType && !writer.declared.has(actual.symbol) && typeOfSpelling(writer.checker, writtenType) === actual;
  if (!isSpelled) return printType(writer, actual);
  return firstNameable([
    () => copyNode(writer, writtenType.node, writtenType.substitution),
    () => printType(writer, actual),
  ]);
}

const printNode = (writer: Writer, node: TS.TypeNode, substitution: Substitution): string =>
  printType(writer, typeOfSpelling(writer.checker, { node, substitution }));

function copyReference(
  writer: Writer,
  node: TS.TypeReferenceNode | TS.ImportTypeNode,
  name: TS.EntityName,
  substitution: Substitution,
): string {
  const { checker } = writer;
  const symbol = resolved(checker, checker.getSymbolAtLocation(name)) ?? refuseUnresolved(name);
  if (symbol.flags & ts.SymbolFlags.TypeParameter) {
    return writeArgument(
      writer,
      symbol,
      mapped(checker, checker.getDeclaredTypeOfSymbol(symbol), substitution),
      substitution,
    );
  }
  const text = copyName(writer, name, ts.SymbolFlags.Type);
  if (text !== undefined) return text + copyArguments(writer, node, substitution);
  const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (!alias) return printNode(writer, node, substitution);
  const inside = substitutionInside(checker, symbol, node.typeArguments ?? [], substitution);
  return firstNameable([
    () => copyNode(unfolding(writer, symbol, symbol), alias.type, inside),
    // An alias that calls itself may still come to an end for these arguments.
    () =>
      node.typeArguments && !writer.unfolding.includes(symbol)
        ? printNode(unfolding(writer, symbol, symbol), node, substitution)
        : undefined,
  ]);
}

/** `typeof value`, and `typeof import("./a.js")`. */
function copyQuery(
  writer: Writer,
  node: TS.TypeQueryNode | TS.ImportTypeNode,
  name: TS.EntityName | undefined,
  substitution: Substitution,
): string {
  const { checker } = writer;
  let root = name;
  while (root && ts.isQualifiedName(root)) root = root.left;
  const declaration = root && checker.getSymbolAtLocation(root)?.valueDeclaration;
  if (name && declaration && ts.isParameter(declaration) && root!.getText() !== "this") {
    if (!writer.parameters.has(declaration)) return printNode(writer, node, substitution);
    writer.record.queried.add(root!.getText());
    return `typeof ${name.getText()}${copyArguments(writer, node, substitution)}`;
  }
  if (name && root?.getText() !== "this" && !resolved(checker, checker.getSymbolAtLocation(root!)))
    refuseUnresolved(name);
  const text = name && root?.getText() !== "this" ? copyName(writer, name, ts.SymbolFlags.Value) : undefined;
  return text === undefined
    ? printNode(writer, node, substitution)
    : `typeof ${text}${copyArguments(writer, node, substitution)}`;
}

/** A conditional type that the type arguments decide gives its outcome: nobody writes `unknown extends unknown ? A : B`. */
function copyOutcome(writer: Writer, node: TS.ConditionalTypeNode, substitution: Substitution): string | undefined {
  const { checker } = writer;
  const typeOf = (part: TS.TypeNode): TS.Type => typeOfSpelling(checker, { node: part, substitution });
  const isFilledIn = [node.checkType, node.extendsType].some((it) => typeOf(it) !== checker.getTypeFromTypeNode(it));
  if (!isFilledIn) return undefined;
  const actual = typeOf(node);
  const isPending = (part: TS.Type): boolean =>
    (part.flags & ts.TypeFlags.Conditional) !== 0 && (part as TS.ConditionalType).root.node === node;
  if (partsOf(actual).some(isPending)) return undefined;
  // Only the checker knows what an `infer` stands for.
  const branches = ofNode(node).locals?.size ? [node.falseType] : [node.trueType, node.falseType];
  const branch = branches.find((it) => typeOf(it) === actual);
  const outcome = attempt(() => (branch ? copyNode(writer, branch, substitution) : printType(writer, actual)));
  return outcome instanceof Refusal ? undefined : outcome;
}

/** Copies a type, or a member of one, that may declare type parameters and parameters of its own. */
export function copyScope(writer: Writer, node: TS.Node, substitution: Substitution): string {
  if (ts.isConditionalTypeNode(node) && writer.unfolding.length > 0) {
    const parts = partsOf(typeOfSpelling(writer.checker, { node, substitution }));
    if (parts.some(({ flags }) => flags & ts.TypeFlags.Conditional)) copyingPending(writer);
  }
  const locals = [...(ofNode(node).locals?.values() ?? [])];
  const inner = declaring(
    writer,
    locals.filter(({ flags }) => flags & ts.SymbolFlags.TypeParameter),
  );
  const parameters = ts.isFunctionLike(node) ? new Set([...writer.parameters, ...node.parameters]) : writer.parameters;
  return copyChildren({ ...inner, parameters }, node, substitution);
}

function rewritten(writer: Writer, node: TS.Node, substitution: Substitution): string | undefined {
  const { checker } = writer;
  if (ts.isTypeReferenceNode(node)) return copyReference(writer, node, node.typeName, substitution);
  if (ts.isTypeQueryNode(node)) return copyQuery(writer, node, node.exprName, substitution);
  if (ts.isImportTypeNode(node)) {
    if (node.isTypeOf) return copyQuery(writer, node, node.qualifier, substitution);
    return node.qualifier
      ? copyReference(writer, node, node.qualifier, substitution)
      : printNode(writer, node, substitution);
  }
  if (ts.isThisTypeNode(node) && !(ts.isTypePredicateNode(node.parent) && node.parent.parameterName === node)) {
    // In the true branch of `this extends X`, the checker adds `X` to it.
    const own = checker.getTypeFromTypeNode(node);
    const plain = own.flags & ts.TypeFlags.Substitution ? (own as TS.SubstitutionType).baseType : own;
    const actual = mapped(checker, plain, substitution);
    return ofType(actual).isThisType ? printType(writer, actual) : writeArgument(writer, "this", actual, substitution);
  }
  // An alias for a parameter list, such as `[...args: any[]]`, is a plain array once it is written out.
  const sole =
    writer.unfolding.length > 0 && ts.isTupleTypeNode(node) && node.elements.length === 1 && node.elements[0]!;
  if (sole && ts.isNamedTupleMember(sole) && sole.dotDotDotToken && ts.isArrayTypeNode(sole.type))
    return copyNode(writer, sole.type, substitution);
  const isUnique = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.UniqueKeyword;
  if (isUnique || losesMeaning(checker, node, substitution))
    return printNode(writer, node as TS.TypeNode, substitution);
  if (ts.isIndexedAccessTypeNode(node) && lacksKey(checker, node, substitution)) {
    const parts = partsOf(typeOfSpelling(checker, { node, substitution }));
    const isPending = parts.some(({ flags }) => flags & ts.TypeFlags.IndexedAccess);
    // The missing key gives `unknown`, which may break the constraint of the type that it is passed to.
    const isPassedOn = ts.findAncestor(node, ts.isTypeReferenceNode) !== undefined;
    return isPending || isPassedOn
      ? refuseUnnameable(undefined, node.getText())
      : printNode(writer, node, substitution);
  }
  return ts.isConditionalTypeNode(node) ? copyOutcome(writer, node, substitution) : undefined;
}

export function copyNode(writer: Writer, node: TS.Node, substitution: Substitution): string {
  const { checker } = writer;
  const text = rewritten(writer, node, substitution);
  if (text !== undefined) return fitted(text, node);
  if (ts.isIdentifier(node) && ts.isTypeParameterDeclaration(node.parent)) {
    return writer.declared.get(checker.getSymbolAtLocation(node)!) ?? node.text;
  }
  if (ts.isComputedPropertyName(node) && !ts.isLiteralExpression(node.expression)) {
    const key = copyName(writer, node.expression, ts.SymbolFlags.Value);
    return key ? `[${key}]` : refuseUnnameable(checker.getSymbolAtLocation(node.expression), node.getText());
  }
  if (ts.isMethodSignature(node) && node.name.getText().startsWith(PROBE_NAME)) return "";
  return ofNode(node).locals ? copyScope(writer, node, substitution) : copyChildren(writer, node, substitution);
}

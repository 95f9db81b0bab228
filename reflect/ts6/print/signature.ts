// The parts of one signature: its type parameters, its parameters and its result.
import { globalName } from "../../../base/import-tags.js";
import { isIdentifierName } from "../../../typescript/names.js";
import { angled } from "../../../typescript/signature.js";
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { declaredConstraint, hidden, ofSignature, ofType, type Checker, type Mapper } from "../internals.js";
import { hasUndefined, partsOf } from "../symbols.js";
import { copyNode } from "./copy-type.js";
import { printAsWritten, printRequired } from "./declared-type.js";
import { annotationOf, isJavaScript } from "./jsdoc.js";
import { printType } from "./print-type.js";
import { declaring, type Printer } from "./printer.js";
import {
  substituted,
  substitutionOf,
  substitutionOfSignature,
  type Substitution,
  type WrittenType,
  type WrittenTypes,
} from "./substitution.js";
import { parametersOfTuple, type ParameterInfo } from "./tuples.js";

/** A signature, some of whose type parameters `with` may have bound. */
export interface SignatureView {
  readonly checker: Checker;
  readonly signature: TS.Signature;
  /** For the types in its declaration. Undefined where it has none that describes it, as for a union of functions. */
  readonly substitution: Substitution | undefined;
  /** Only the bound type parameters. It is for the checker's types, in which those of the class are filled in already. */
  readonly boundTypes: Substitution;
}

export function viewOf(
  checker: Checker,
  signature: TS.Signature,
  writtenTypes: WrittenTypes,
  fixed?: Mapper,
): SignatureView {
  const own = substitutionOfSignature(checker, signature, writtenTypes);
  const substitution = own && fixed ? { ...own, mappers: [...own.mappers, fixed] } : own;
  return { checker, signature, substitution, boundTypes: substitutionOf(fixed, writtenTypes) };
}

const writtenIn = ({ substitution }: SignatureView, node: TS.TypeNode | undefined): WrittenType | undefined =>
  substitution && node && { node, substitution };

/** Copies `node` if there is one, and else prints the checker's type. */
function printPart(
  printer: Printer,
  view: SignatureView,
  node: TS.TypeNode | undefined,
  type: () => TS.Type,
  optional = false,
): string {
  const writtenType = writtenIn(view, node);
  if (writtenType && !isJavaScript(writtenType.node))
    return copyNode(printer, writtenType.node, writtenType.substitution);
  // In JSDoc, the text need not be the whole type: `{...number}` is an array, and `{Object}` may have its members below.
  const actual = substituted(view.checker, type(), view.boundTypes);
  if (writtenType) return printAsWritten(printer, actual, writtenType, optional);
  return optional ? printRequired(printer, actual, false) : printType(printer, actual);
}

/** `{ bold }: Style` is named `style`. */
export function nameOfPattern({ name, type }: TS.ParameterDeclaration): string {
  const typeName = type && ts.isTypeReferenceNode(type) && !type.typeArguments ? type.typeName.getText() : "";
  const isWord = isIdentifierName(typeName) && /^[A-Z][a-z]/.test(typeName);
  return isWord ? typeName[0]!.toLowerCase() + typeName.slice(1) : ts.isArrayBindingPattern(name) ? "items" : "options";
}

function parameterOf(view: SignatureView, symbol: TS.Symbol, index: number): ParameterInfo {
  const { checker, signature, boundTypes } = view;
  const declaration =
    symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
  const { flags, minArgumentCount } = ofSignature(signature);
  // A JavaScript function with no JSDoc may be called with no arguments.
  const fewest = flags & hidden.SignatureFlags.IsUntypedSignatureInJSFile ? 0 : minArgumentCount;
  const rest = (flags & hidden.SignatureFlags.HasRestParameter) !== 0 && index === signature.parameters.length - 1;
  const optional =
    !rest &&
    (view.substitution && declaration && !isJavaScript(declaration)
      ? checker.isOptionalParameter(declaration)
      : index >= fewest);
  const type = (): TS.Type => substituted(checker, checker.getTypeOfSymbol(symbol), boundTypes);
  const print = (printer: Printer): string => {
    const node = annotationOf(declaration);
    if (!writtenIn(view, node)) printer.site.onInferred(declaration);
    const text = printPart(printer, view, node, () => checker.getTypeOfSymbol(symbol), optional);
    // `(width = 4, text: string)`: a caller must pass something for `width`, and `undefined` will do.
    const takesUndefined = declaration?.initializer && !optional && !hasUndefined(type());
    return takesUndefined ? `${bracketed(text, "", "|")} | undefined` : text;
  };
  // The parameters of JSDoc's `function(string): void` have no name, and the checker calls them `arg0`, `arg1`.
  const isPattern = declaration?.name && !ts.isIdentifier(declaration.name);
  return {
    name: isPattern ? (rest ? "args" : nameOfPattern(declaration)) : symbol.name,
    optional,
    rest,
    declaration,
    get type() {
      return type();
    },
    print,
  };
}

/** Whether `...args: A` has become `...args: [code: number]`, which an editor shows as `code: number`. */
function standsForParameters({ checker }: SignatureView, { declaration, type }: ParameterInfo): boolean {
  const node = declaration?.type;
  const symbol = node && ts.isTypeReferenceNode(node) ? checker.getSymbolAtLocation(node.typeName) : undefined;
  const isFilledIn = symbol ? symbol.flags & ts.SymbolFlags.TypeParameter : node && ts.isConditionalTypeNode(node);
  if (!isFilledIn) return false;
  const { elementFlags, labeledElementDeclarations } = (type as TS.TupleTypeReference).target;
  const isPlain = (flags: TS.ElementFlags, index: number): boolean =>
    labeledElementDeclarations?.[index] !== undefined &&
    (!(flags & ts.ElementFlags.Variable) || index === elementFlags.length - 1);
  return elementFlags.every(isPlain);
}

/** With `spread`, the leading elements of a rest parameter that is a tuple become parameters of their own. */
export function parametersOf(view: SignatureView, spread = false): ParameterInfo[] {
  const infos = view.signature.parameters.map((symbol, index) => parameterOf(view, symbol, index));
  const last = infos.at(-1);
  if (!last?.rest || !view.checker.isTupleType(last.type) || !(spread || standsForParameters(view, last))) return infos;
  const elements = parametersOfTuple(view.checker, last.type, writtenIn(view, last.declaration?.type), last.name);
  const named = elements.map((info, index) => (info.name ? info : { ...info, name: `${last.name}_${index}` }));
  return elements[0]?.rest ? infos : [...infos.slice(0, -1), ...named];
}

/** `const T extends X = Y`. `printBound` is given the types `X` and `Y`, and may have other ways to name them. */
export function printTypeParameter(
  printer: Printer,
  view: SignatureView,
  parameter: TS.TypeParameter,
  printBound: (print: (printer: Printer) => string, type: () => TS.Type) => string = (print) => print(printer),
): string {
  const declaration = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration);
  const own = declaration?.parent === view.signature.declaration ? declaration : undefined;
  const bound = (node: TS.TypeNode | undefined, type: () => TS.Type): string =>
    printBound((it) => printPart(it, view, node, type), type);

  let text = printer.declared.get(parameter.symbol)!;
  if (declaration?.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ConstKeyword)) text = `const ${text}`;
  if (declaration && ts.getEffectiveConstraintOfTypeParameter(declaration))
    text += ` extends ${bound(own?.constraint, () => declaredConstraint(view.checker, parameter))}`;
  if (declaration?.default) text += ` = ${bound(own?.default, () => parameter.getDefault()!)}`;
  return text;
}

export function printReceiver(printer: Printer, view: SignatureView, receiver: TS.Symbol): string {
  const { type } = (receiver.valueDeclaration ?? {}) as Partial<TS.ParameterDeclaration>;
  return printPart(printer, view, type, () => view.checker.getTypeOfSymbol(receiver));
}

const resultTypeOf = ({ checker, signature, boundTypes }: SignatureView): TS.Type =>
  substituted(checker, checker.getReturnTypeOfSignature(signature), boundTypes);

const resultNodeOf = ({ signature: { declaration } }: SignatureView): TS.TypeNode | undefined =>
  declaration && !ts.isJSDocSignature(declaration)
    ? (declaration.type ?? (isJavaScript(declaration) ? ts.getJSDocReturnType(declaration) : undefined))
    : undefined;

/** Always a type: `boolean` for a predicate, and `void` for an assertion. */
export function printResult(printer: Printer, view: SignatureView): string {
  const node = resultNodeOf(view);
  if (!node) printer.site.onInferred(view.signature.declaration);
  const written = node && ts.isTypePredicateNode(node) ? undefined : node;
  return printPart(printer, view, written, () => view.checker.getReturnTypeOfSignature(view.signature));
}

/**
 * What `await` makes of the result, whose own text is `result`. As in the type that the compiler infers for an async
 * function, a type parameter stays bare: `return value` would not compile against `Promise<Awaited<T>>`.
 */
export function printAwaited(printer: Printer, view: SignatureView, result: string): string {
  const { checker } = view;
  const type = resultTypeOf(view);
  const bare = (part: TS.Type): TS.Type =>
    part.aliasSymbol?.name === "Awaited" && !partsOf(type).includes(part) ? part.aliasTypeArguments![0]! : part;
  const awaited = checker.getUnionType(partsOf(checker.getAwaitedType(type) ?? type).map(bare));
  if (partsOf(type).every((part) => partsOf(awaited).includes(part))) return result;
  const promised = type.symbol?.name === "Promise" ? /^(?:globalThis\.)?Promise<(.*)>$/s.exec(result)?.[1] : undefined;
  return promised ?? printType(printer, awaited);
}

/**
 * What `await` makes of `result`, where the awaited type has no name. For a generic one, `return target.get()` would
 * not compile against `Promise<Awaited<…>>`, so it is unwrapped by an `infer`.
 */
export function awaitedThrough(view: SignatureView, result: string): string {
  const type = resultTypeOf(view);
  const isGeneric = partsOf(view.checker.getAwaitedType(type) ?? type).some(
    ({ flags }) => flags & ts.TypeFlags.Instantiable,
  );
  return isGeneric && !type.isUnion()
    ? `${bracketed(result, "", "extends")} extends ${globalName("PromiseLike")}<infer Value> ? Value : never`
    : `${globalName("Awaited")}<${result}>`;
}

export function printPredicateType(printer: Printer, view: SignatureView, type: TS.Type): string {
  const node = resultNodeOf(view);
  return printPart(printer, view, node && ts.isTypePredicateNode(node) ? node.type : undefined, () => type);
}

/** Whether the signature is declared to return `this`, or is inferred to. */
export function returnsThis({ checker, signature: { declaration } }: SignatureView): boolean {
  if (!declaration || ts.isJSDocSignature(declaration)) return false;
  if (declaration.type) return ts.isThisTypeNode(declaration.type);
  return ofType(checker.getSignatureFromDeclaration(declaration)!.getReturnType()).isThisType === true;
}

/** `<T>(a: A): R`, or with `arrow` in place of the colon. */
export function printSignatureType(outer: Printer, signature: TS.Signature, arrow: ": " | " => "): string {
  const view = viewOf(outer.checker, signature, outer.writtenTypes);
  const { typeParameters = [], thisParameter } = signature;
  const infos = parametersOf(view);
  const printer = declaring(outer, typeParameters, infos);
  const names = infos.map(({ name }, index) =>
    infos.findIndex((it) => it.name === name) < index ? `${name}${index + 1}` : name,
  );
  const parameters = [
    ...(thisParameter ? [`this: ${printReceiver(printer, view, thisParameter)}`] : []),
    ...infos.map(
      (it, index) => `${it.rest ? "..." : ""}${names[index]}${it.optional ? "?" : ""}: ${it.print(printer)}`,
    ),
  ];
  const predicate = view.checker.getTypePredicateOfSignature(signature);
  const subject = predicate?.parameterIndex === undefined ? undefined : names[predicate.parameterIndex];
  const asserts = predicate?.kind === ts.TypePredicateKind.AssertsIdentifier ? "asserts " : "";
  const result = subject
    ? asserts + subject + (predicate!.type ? ` is ${printPredicateType(printer, view, predicate!.type)}` : "")
    : printResult(printer, view);
  const generic = typeParameters.map((parameter) => printTypeParameter(printer, view, parameter));
  return `${angled(generic)}(${parameters.join(", ")})${arrow}${result}`;
}

// The parts of one signature: its type parameters, its parameters and its result.
import { isIdentifierName } from "../../../typescript/names.js";
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { copyNode } from "../print/copy-type.js";
import {
  frameOf,
  frameOfSignature,
  mapped,
  type Substitution,
  type WrittenType,
  type WrittenTypes,
} from "../print/substitution.js";
import { awaitInference } from "./pending.js";
import { hidden, ofSignature, ofType, type Checker, type Mapper } from "../internals.js";
import { printType } from "../print/print-type.js";
import { hasUndefined, partsOf, printRequired } from "./properties.js";
import type { ParameterInfo } from "../print/parameter-info.js";
import { parametersOfTuple } from "../print/tuples.js";
import { declaring, type Writer } from "../print/writer.js";

/** A signature, perhaps with some of its type parameters fixed. */
export interface View {
  readonly checker: Checker;
  readonly signature: TS.Signature;
  /** For its written types. Undefined where they don't describe it. */
  readonly substitution: Substitution | undefined;
  /** For the checker's types, which already have their owner's type arguments. */
  readonly fixing: Substitution;
}

export function viewOf(checker: Checker, signature: TS.Signature, writtenTypes: WrittenTypes, fixed?: Mapper): View {
  const own = frameOfSignature(checker, signature, writtenTypes);
  const substitution = own && fixed ? { ...own, mappers: [...own.mappers, fixed] } : own;
  return { checker, signature, substitution, fixing: frameOf(fixed, writtenTypes) };
}

const isScript = (node: TS.Node): boolean => (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
const spellingIn = ({ substitution }: View, node: TS.TypeNode | undefined): WrittenType | undefined =>
  substitution && node && !isScript(node) ? { node, substitution } : undefined;

function write(writer: Writer, view: View, node: TS.TypeNode | undefined, type: () => TS.Type): string {
  const writtenType = spellingIn(view, node);
  return writtenType
    ? copyNode(writer, writtenType.node, writtenType.substitution)
    : printType(writer, mapped(view.checker, type(), view.fixing));
}

/** `{ bold }: Style` is named `style`. */
function nameOfPattern({ name, type }: TS.ParameterDeclaration): string {
  const typeName = type && ts.isTypeReferenceNode(type) && !type.typeArguments ? type.typeName.getText() : "";
  const isWord = isIdentifierName(typeName) && /^[A-Z][a-z]/.test(typeName);
  return isWord ? typeName[0]!.toLowerCase() + typeName.slice(1) : ts.isArrayBindingPattern(name) ? "items" : "options";
}

function slotOf(view: View, symbol: TS.Symbol, index: number): ParameterInfo {
  const { checker, signature, fixing } = view;
  const declaration =
    symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
  const { hasRest, fewest } = shapeOf(signature);
  const rest = hasRest && index === signature.parameters.length - 1;
  const optional =
    !rest && (view.substitution && declaration ? checker.isOptionalParameter(declaration) : index >= fewest);
  const type = (): TS.Type => mapped(checker, checker.getTypeOfSymbol(symbol), fixing);
  const writeType = (writer: Writer): string => {
    const writtenType = spellingIn(view, declaration?.type);
    if (!writtenType) awaitInference(writer.query, declaration);
    const printed = (): string => (optional ? printRequired(writer, type(), false) : printType(writer, type()));
    const text = writtenType ? copyNode(writer, writtenType.node, writtenType.substitution) : printed();
    // `(width = 4, text: string)`: a caller must pass something for `width`, and `undefined` will do.
    const takesUndefined = declaration?.initializer && !optional && !hasUndefined(type());
    return takesUndefined ? `${bracketed(text, "", "|")} | undefined` : text;
  };
  const isPattern = declaration && !ts.isIdentifier(declaration.name);
  return {
    name: isPattern ? (rest ? "args" : nameOfPattern(declaration)) : symbol.name,
    optional,
    rest,
    declaration,
    get type() {
      return type();
    },
    write: writeType,
  };
}

function shapeOf(signature: TS.Signature): { readonly hasRest: boolean; readonly fewest: number } {
  const { flags, minArgumentCount } = ofSignature(signature);
  return { hasRest: (flags & hidden.SignatureFlags.HasRestParameter) !== 0, fewest: minArgumentCount };
}

/** `...args: A` or a conditional type that has come to stand for named parameters, which an editor shows in its place. */
function standsForParameters({ checker }: View, { declaration, type }: ParameterInfo): boolean {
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
export function slotsOf(view: View, spread = false): ParameterInfo[] {
  const slots = view.signature.parameters.map((symbol, index) => slotOf(view, symbol, index));
  const last = slots.at(-1);
  if (!last?.rest || !view.checker.isTupleType(last.type) || !(spread || standsForParameters(view, last))) return slots;
  const elements = parametersOfTuple(view.checker, last.type, spellingIn(view, last.declaration?.type), last.name);
  const named = elements.map((slot, index) => (slot.name ? slot : { ...slot, name: `${last.name}_${index}` }));
  return elements[0]?.rest ? slots : [...slots.slice(0, -1), ...named];
}

/** A writer for the inside of the signature, where these type parameters and parameters are declared. */
export function inside(
  writer: Writer,
  typeParameters: readonly TS.TypeParameter[],
  slots: readonly ParameterInfo[],
): Writer {
  const parameters = new Set([...writer.parameters, ...slots.flatMap(({ declaration }) => declaration ?? [])]);
  return {
    ...declaring(
      writer,
      typeParameters.map(({ symbol }) => symbol),
    ),
    parameters,
  };
}

/** `const T extends X = Y` */
export function writeTypeParameter(writer: Writer, view: View, parameter: TS.TypeParameter): string {
  const declaration = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration);
  const own = declaration?.parent === view.signature.declaration ? declaration : undefined;
  const isConst = declaration?.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ConstKeyword);
  const declared = (): TS.Type => (
    parameter.getConstraint(),
    ofType(parameter).constraint ?? view.checker.getUnknownType()
  );
  const constraint = declaration?.constraint && ` extends ${write(writer, view, own?.constraint, declared)}`;
  const fallback = declaration?.default && ` = ${write(writer, view, own?.default, () => parameter.getDefault()!)}`;
  return `${isConst ? "const " : ""}${writer.declared.get(parameter.symbol)}${constraint ?? ""}${fallback ?? ""}`;
}

export function writeReceiver(writer: Writer, view: View, receiver: TS.Symbol): string {
  const { type } = (receiver.valueDeclaration ?? {}) as Partial<TS.ParameterDeclaration>;
  return write(writer, view, type, () => view.checker.getTypeOfSymbol(receiver));
}

const resultTypeOf = ({ checker, signature, fixing }: View): TS.Type =>
  mapped(checker, checker.getReturnTypeOfSignature(signature), fixing);

const resultNodeOf = ({ signature: { declaration } }: View): TS.TypeNode | undefined =>
  declaration && !ts.isJSDocSignature(declaration) ? declaration.type : undefined;

/** Always a type: `boolean` for a predicate, and `void` for an assertion. */
export function writeResult(writer: Writer, view: View): string {
  const node = resultNodeOf(view);
  if (!node) awaitInference(writer.query, view.signature.declaration);
  const written = node && ts.isTypePredicateNode(node) ? undefined : node;
  return write(writer, view, written, () => view.checker.getReturnTypeOfSignature(view.signature));
}

/**
 * What `await` makes of the result, whose own text is `result`. As in the type that the compiler infers for an async
 * function, a type parameter stays bare: `return value` would not compile against `Promise<Awaited<T>>`.
 */
export function writeAwaited(writer: Writer, view: View, result: string): string {
  const { checker } = view;
  const type = resultTypeOf(view);
  const bare = (part: TS.Type): TS.Type =>
    part.aliasSymbol?.name === "Awaited" && !partsOf(type).includes(part) ? part.aliasTypeArguments![0]! : part;
  const awaited = checker.getUnionType(partsOf(checker.getAwaitedType(type) ?? type).map(bare));
  if (partsOf(type).every((part) => partsOf(awaited).includes(part))) return result;
  const promised = type.symbol?.name === "Promise" ? /^Promise<(.*)>$/s.exec(result)?.[1] : undefined;
  return promised ?? printType(writer, awaited);
}

export function writePredicateType(writer: Writer, view: View, type: TS.Type): string {
  const node = resultNodeOf(view);
  return write(writer, view, node && ts.isTypePredicateNode(node) ? node.type : undefined, () => type);
}

/** Whether the signature is declared to return `this`, or is inferred to. */
export function returnsThis({ checker, signature: { declaration } }: View): boolean {
  if (!declaration || ts.isJSDocSignature(declaration)) return false;
  if (declaration.type) return ts.isThisTypeNode(declaration.type);
  return ofType(checker.getSignatureFromDeclaration(declaration)!.getReturnType()).isThisType === true;
}

/** `<T>(a: A): R`, or with `arrow` in place of the colon. */
export function writeSignatureType(outer: Writer, signature: TS.Signature, arrow: ": " | " => "): string {
  const view = viewOf(outer.checker, signature, outer.writtenTypes);
  const { typeParameters = [], thisParameter } = signature;
  const slots = slotsOf(view);
  const writer = inside(outer, typeParameters, slots);
  const names = slots.map(({ name }, index) =>
    slots.findIndex((it) => it.name === name) < index ? `${name}${index + 1}` : name,
  );
  const parameters = [
    ...(thisParameter ? [`this: ${writeReceiver(writer, view, thisParameter)}`] : []),
    ...slots.map((it, index) => `${it.rest ? "..." : ""}${names[index]}${it.optional ? "?" : ""}: ${it.write(writer)}`),
  ];
  const predicate = view.checker.getTypePredicateOfSignature(signature);
  const subject = predicate?.parameterIndex === undefined ? undefined : names[predicate.parameterIndex];
  const asserts = predicate?.kind === ts.TypePredicateKind.AssertsIdentifier ? "asserts " : "";
  const result = subject
    ? asserts + subject + (predicate!.type ? ` is ${writePredicateType(writer, view, predicate!.type)}` : "")
    : writeResult(writer, view);
  const generic = typeParameters.map((parameter) => writeTypeParameter(writer, view, parameter));
  return `${generic.length > 0 ? `<${generic.join(", ")}>` : ""}(${parameters.join(", ")})${arrow}${result}`;
}

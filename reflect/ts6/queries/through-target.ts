// Names a type by where the target has it, as in `Parameters<Store["get"]>[0]`. Unlike a copy, that is the very same
// type, so it also serves for an unexported enum or a class with private members.
import { globalName } from "../../../base/import-tags.js";
import { isIdentifierName } from "../../../typescript/names.js";
import { angled } from "../../../typescript/signature.js";
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { declaredConstraint, instantiate, mapperOf } from "../internals.js";
import { printTypeArgument } from "../print/copy-type.js";
import type { Printer } from "../print/printer.js";
import { writtenTypesOf, type WrittenTypes } from "../print/substitution.js";
import type { ParameterInfo } from "../print/tuples.js";
import { attempt, Refusal } from "../refusal.js";
import { hasUndefined, isPublic, isUndefined, modifiersOf, partsOf } from "../symbols.js";
import type { Callee } from "./callees.js";
import { isTypeSyntax } from "./subject.js";

const applied = (utility: string, type: string): string => `${globalName(utility)}<${type}>`;

const isPrivate = (member: TS.Symbol): boolean =>
  member.name.startsWith("#") || (modifiersOf(member) & ts.ModifierFlags.Private) !== 0;

/** `typeof this.inner`. A private field is left out, since a `.d.ts` gives it the type `any`. */
function typeQueryOf({ checker }: Printer, node: TS.Node): string | undefined {
  let part = node;
  for (; ts.isPropertyAccessExpression(part); part = part.expression) {
    const member = checker.getSymbolAtLocation(part);
    if (!member || isPrivate(member)) return undefined;
  }
  return ts.isIdentifier(part) || part.kind === ts.SyntaxKind.ThisKeyword ? `typeof ${node.getText()}` : undefined;
}

/** `typeof this.inner.get`, which can take type arguments. */
function calleeQueryOf(printer: Printer, { node, owner, name }: Callee): string | undefined {
  if (node) return typeQueryOf(printer, node);
  if (!owner || !name || !isIdentifierName(name)) return undefined;
  const base = owner.holder ? calleeQueryOf(printer, owner.holder) : typeQueryOf(printer, owner.node);
  return base && `${base}.${name}`;
}

function indexed(owner: string | undefined, name: string): string | undefined {
  const symbol = /^\[Symbol\.(\w+)\]$/.exec(name)?.[1];
  const key = symbol ? `typeof ${globalName("Symbol")}.${symbol}` : JSON.stringify(name);
  return owner && `${bracketed(owner, "", "[")}[${key}]`;
}

/** The type by its own name, if it has one. */
function namedType(printer: Printer, type: TS.Type, writtenTypes: WrittenTypes): string | undefined {
  const text = attempt(() => printTypeArgument(printer, "this", type, { writtenTypes }));
  return text instanceof Refusal ? undefined : text;
}

/** For `this.#db`, declared as `#db = connect()`, gives `ReturnType<typeof connect>`. */
function typeOfExpression(printer: Printer, node: TS.Node): string | undefined {
  const { checker, site } = printer;
  const query = isTypeSyntax(node) ? node.getText() : typeQueryOf(printer, node);
  if (query) return query;
  const inner = (part: TS.Node): string | undefined =>
    namedType(printer, checker.getTypeAtLocation(part), writtenTypesOf(checker, part)) ??
    typeOfExpression(printer, part);
  if (ts.isParenthesizedExpression(node)) return inner(node.expression);
  if (ts.isNonNullExpression(node)) {
    const nullable = inner(node.expression);
    return nullable && applied("NonNullable", nullable);
  }
  if (ts.isCallExpression(node)) {
    const [signature, ...others] = checker.getTypeAtLocation(node.expression).getCallSignatures();
    const called = signature && others.length === 0 && !signature.typeParameters && inner(node.expression);
    return called ? applied("ReturnType", called) : undefined;
  }
  const member = ts.isPropertyAccessExpression(node) ? checker.getSymbolAtLocation(node) : undefined;
  if (!member) return undefined;
  if (isPublic(member) && !isPrivate(member))
    return indexed(inner((node as TS.PropertyAccessExpression).expression), member.name);
  const field = member.valueDeclaration;
  const isInferred = field && ts.isPropertyDeclaration(field) && !field.type && field.getSourceFile() === site.file;
  return isInferred && field.initializer ? inner(field.initializer) : undefined;
}

/** The callee's own type: `Store<string>["get"]` or `typeof parse`. */
export function typeOfCallee(printer: Printer, callee: Callee): string | undefined {
  const { owner, symbol, node, writtenTypes } = callee;
  const name = symbol && isPublic(symbol) && !isPrivate(symbol) && callee.name;
  const query = calleeQueryOf(printer, callee);
  if (!owner || !name || (query && !query.startsWith("typeof this")))
    return query ?? (node && typeOfExpression(printer, node));
  const indirect = (): string | undefined =>
    owner.holder ? typeOfCallee(printer, owner.holder) : typeOfExpression(printer, owner.node);
  return indexed(namedType(printer, owner.type, writtenTypes) ?? indirect(), name);
}

/** One signature of a callee, with the text of a type argument for each of its type parameters. */
export interface TargetCall {
  readonly callee: Callee;
  readonly signature: TS.Signature;
  readonly typeArguments: readonly string[];
}

/** Applies `pick` to the callee's type with the type arguments given, which leaves only the overloads that take so many. */
function instantiated(
  printer: Printer,
  { callee, typeArguments }: TargetCall,
  isLastResort: boolean,
  pick: (type: string) => string,
): string | undefined {
  const isOptional = printer.checker.getNonNullableType(callee.type) !== callee.type;
  const defined = (text: string): string => (isOptional ? applied("NonNullable", text) : text);
  const list = angled(typeArguments);
  const query = list && calleeQueryOf(printer, callee);
  if (query) return pick(defined(query + list));
  const type = !list || isLastResort ? typeOfCallee(printer, callee) : undefined;
  if (!type || !list) return type && pick(defined(type));
  // Only a value can take type arguments, and a parameter is the one value that a type can declare. A `.d.ts` can't
  // be emitted if that function type stands inside `[0]` or a conditional type, so those go inside it.
  return applied("ReturnType", `(method: ${defined(type)}) => ${pick(`typeof method${list}`)}`);
}

/** A part of a signature: a pattern that infers it as `Found`, and the utility type that does the same, if there is one. */
interface Part {
  readonly parameters: string;
  readonly result: string;
  readonly utility?: string;
}

const PARAMETERS: Part = { parameters: "...args: infer Found", result: "unknown", utility: "Parameters" };
const RESULT: Part = { parameters: "...args: never", result: "infer Found", utility: "ReturnType" };

/** `Parameters` and `ReturnType` see only the last overload, so an earlier one is matched by its place. */
function partOf(
  printer: Printer,
  call: TargetCall,
  { parameters, result, utility }: Part,
  suffix: string,
  isLastResort: boolean,
): string | undefined {
  const { checker } = printer;
  const all = checker.getApparentType(checker.getNonNullableType(call.callee.type)).getCallSignatures();
  const count = call.typeArguments.length;
  const takesAll = ({ typeParameters = [] }: TS.Signature): boolean =>
    count <= typeParameters.length && typeParameters.slice(count).every((it) => it.getDefault());
  const candidates = count > 0 ? all.filter(takesAll) : all;
  const index =
    all.length === 1 ? 0 : candidates.findIndex(({ declaration }) => declaration === call.signature.declaration);
  // The type arguments of one overload may break the constraints of another.
  if (all.length > 1 && (!isLastResort || index < 0 || (count > 0 && candidates.length > 1))) return undefined;

  const later = candidates.slice(index + 1).map(() => "(...args: never): unknown");
  const pattern = `{ ${[`(${parameters}): ${result}`, ...later].join("; ")} }`;
  // Both utility types test against `(...args: any)`, which `(id: never) => Row` fails, and `ReturnType` then gives `any`.
  const takesNever = call.signature.parameters.some((it) => checker.getTypeOfSymbol(it).flags & ts.TypeFlags.Never);
  return instantiated(printer, call, isLastResort, (type) =>
    utility && later.length === 0 && !takesNever
      ? applied(utility, type) + suffix
      : `${type} extends ${pattern} ? Found${suffix} : never`,
  );
}

export const resultThroughTarget = (printer: Printer, call: TargetCall, isLastResort: boolean): string | undefined =>
  partOf(printer, call, RESULT, "", isLastResort);

/** `place` counts the target's parameters from 0. */
export function parameterThroughTarget(
  printer: Printer,
  call: TargetCall,
  { rest, type }: ParameterInfo,
  place: number,
  isLastResort: boolean,
): string | undefined {
  const suffix = !rest ? `[${place}]` : printer.checker.isArrayType(type) ? `[${place}][]` : "";
  return suffix || place === 0 ? partOf(printer, call, PARAMETERS, suffix, isLastResort) : undefined;
}

function usesTypeParameters({ checker }: Printer, type: TS.Type, { typeParameters = [] }: TS.Signature): boolean {
  const erased = typeParameters.map(() => checker.getNeverType());
  return instantiate(checker, type, mapperOf(typeParameters, erased)) !== type;
}

/** The `Kind` of `value is Kind`. */
export function predicateThroughTarget(
  printer: Printer,
  call: TargetCall,
  predicate: TS.TypePredicate,
): string | undefined {
  const typeArguments = usesTypeParameters(printer, predicate.type!, call.signature) ? call.typeArguments : [];
  // Inside a predicate, a `.d.ts` can't be emitted for `(method: M) => typeof method<T>`.
  if (typeArguments.length > 0 && !calleeQueryOf(printer, call.callee)) return undefined;
  const before = Array.from({ length: predicate.parameterIndex! }, (_, index) => `arg${index}: never`);
  // A predicate's type must fit its parameter, so the pattern infers both as one.
  const parameters = [...before, "value: infer Found", "...rest: never[]"].join(", ");
  const result = `${predicate.kind === ts.TypePredicateKind.AssertsIdentifier ? "asserts " : ""}value is infer Found`;
  return partOf(printer, { ...call, typeArguments }, { parameters, result }, "", true);
}

/**
 * Without type arguments, `Parameters` and `ReturnType` put each constraint in the place of its type parameter. So for
 * `<K extends Kind>(kinds: K[])`, `Kind` is `Parameters<typeof f>[0][number]`.
 */
export function constraintThroughTarget(
  printer: Printer,
  callee: Callee,
  signature: TS.Signature,
  typeParameter: TS.TypeParameter,
): string | undefined {
  const { checker } = printer;
  const constraint = declaredConstraint(checker, typeParameter);
  // `K extends keyof T` would be cut loose from `T`.
  if (usesTypeParameters(printer, constraint, signature)) return undefined;

  const call = { callee, signature, typeArguments: [] };
  const within = (type: TS.Type, text: string | undefined): string | undefined => {
    if (!text || type === typeParameter) return text;
    if (checker.isArrayType(type)) return within(type.getNumberIndexType()!, `${bracketed(text, "", "[")}[number]`);
    const [sole, second] = partsOf(type).filter((part) => !isUndefined(part));
    const isOptional = sole && !second && sole !== type && !hasUndefined(constraint);
    return isOptional ? within(sole, applied("Exclude", `${text}, undefined`)) : undefined;
  };
  const inParameters = signature.parameters.map((_, place) =>
    within(checker.getParameterType(signature, place), partOf(printer, call, PARAMETERS, `[${place}]`, true)),
  );
  return inParameters.find(Boolean) ?? within(signature.getReturnType(), resultThroughTarget(printer, call, true));
}

// The signatures of a function, as a wrapper needs them.
import { orUndefined } from "../../../typescript/type-text.js";
import type { Following, Overload, Result } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { docOf, docOfMember, withInheritedDoc } from "../docs.js";
import type { Site } from "../imports/site.js";
import { declaredConstraint, instantiate, ofNode } from "../internals.js";
import { inCallOrder } from "../order.js";
import { hasExactOptionals } from "../print/declared-type.js";
import { printTypeArgument } from "../print/copy-type.js";
import { printType } from "../print/print-type.js";
import { declaring, withPrinter, type Printer } from "../print/printer.js";
import {
  awaitedThrough,
  printAwaited,
  printPredicateType,
  printReceiver,
  printResult,
  printTypeParameter,
  returnsThis,
  type SignatureView,
} from "../print/signature.js";
import { substituted } from "../print/substitution.js";
import type { ParameterInfo } from "../print/tuples.js";
import { refuse } from "../refusal.js";
import {
  bind,
  NOTHING_BOUND,
  overtakes,
  withoutCatchAlls,
  type BoundArguments,
  type BoundSignature,
  type Target,
} from "./binding.js";
import { countOf, promisedResult } from "./callbacks.js";
import { isMethod, isOnPublicField, type Callee } from "./callees.js";
import { printIn, type QueryContext } from "./context.js";
import { beyondGenerator, kindOf } from "./kinds.js";
import { awaitSymbol } from "./pending.js";
import {
  constraintThroughTarget,
  parameterThroughTarget,
  predicateThroughTarget,
  resultThroughTarget,
} from "./through-target.js";
import { mapperFor } from "./type-arguments.js";

export interface OverloadOptions {
  readonly binding?: BoundArguments | undefined;
  /** The signatures that `where` has kept, by their index. */
  readonly kept?: readonly number[] | undefined;
  readonly async?: boolean;
  /** Turns a rest parameter that is a tuple into its elements. */
  readonly spread?: boolean;
  /** Type names that must keep their meaning inside the wrapper. */
  readonly avoided?: ReadonlySet<string>;
}

/** The checker takes an implementation for an overload once a region or a probe parts it from the signature above it. */
function isImplementation({ declaration }: TS.Signature, all: readonly TS.Signature[]): boolean {
  if (!declaration || !("body" in declaration) || !declaration.body) return false;
  const isOverload = (other: TS.Node | undefined): boolean =>
    other !== declaration &&
    other?.kind === declaration.kind &&
    other.parent === declaration.parent &&
    ofNode(other).symbol === ofNode(declaration).symbol;
  return all.some((other) => isOverload(other.declaration));
}

/** In the order in which calls resolve. */
export function signaturesOf({ checker }: Site, type: TS.Type): TS.Signature[] {
  const all = checker.getApparentType(checker.getNonNullableType(type)).getCallSignatures();
  return inCallOrder(
    checker,
    all.filter((signature) => !isImplementation(signature, all)),
  );
}

/** `typeArguments` is needed only where the result can't be named. */
export function readResult(
  query: QueryContext,
  printer: Printer,
  callee: Callee,
  view: SignatureView,
  typeArguments: () => readonly string[],
  async: boolean,
): Result {
  const through = (isLastResort: boolean): string | undefined =>
    resultThroughTarget(printer, { callee, signature: view.signature, typeArguments: typeArguments() }, isLastResort);
  const type = printIn(query, printer, (it) => printResult(it, view), through);
  const awaited = async
    ? printIn(
        query,
        printer,
        (it) => printAwaited(it, view, type),
        () => awaitedThrough(view, type),
      )
    : type;
  return { type, awaited, isThis: returnsThis(view) };
}

function readReceiver(
  query: QueryContext,
  printer: Printer,
  callee: Callee,
  view: SignatureView,
): Overload["receiver"] {
  const { checker, site } = printer;
  const { thisParameter } = view.signature;
  if (!thisParameter) return undefined;
  const actual = substituted(checker, checker.getTypeOfSymbol(thisParameter), view.boundTypes);
  const type = (): string => printIn(query, printer, (it) => printReceiver(it, view, thisParameter));
  const isIgnored = (actual.flags & ts.TypeFlags.Void) !== 0;
  if (!isMethod(callee)) return { kind: isIgnored ? "ignored" : "passed", type: type() };
  if (isIgnored) return undefined;
  if (isOnPublicField(site, callee)) return { kind: "field", type: type() };
  return checker.isTypeAssignableTo(callee.owner!.type, actual) ? undefined : { kind: "dropped" };
}

export function docOfSignature({ checker }: Site, { symbol, type }: Callee, { declaration }: TS.Signature): string {
  const isSole = checker.getNonNullableType(type).getCallSignatures().length === 1;
  if (declaration && ts.isJSDocSignature(declaration) && ts.isJSDocOverloadTag(declaration.parent))
    return docOf(declaration);
  const isOwn = declaration !== undefined && symbol?.declarations?.includes(declaration) === true;
  const member = (): string => (symbol ? docOfMember(checker, symbol) : "");
  if (isOwn)
    return withInheritedDoc(checker, declaration) || (isSole && symbol!.declarations!.length === 1 ? member() : "");
  const isDeclared =
    declaration &&
    (ts.isFunctionDeclaration(declaration) || !ts.isFunctionLike(declaration) || !("body" in declaration));
  const own = isDeclared ? docOf(declaration) : "";
  return isSole ? member() || own : own || member();
}

/** A type parameter is sure to be inferred as itself from a parameter that is `T` or `T[]`. */
function isInferred(name: string, parameters: Overload["parameters"]): boolean {
  return parameters.some(({ type, optional }) => !optional && [name, `${name}[]`, `readonly ${name}[]`].includes(type));
}

/** An implementation that serves several overloads has none of their type parameters, so each gives way to its constraint. */
function printErased(query: QueryContext, printer: Printer, bound: BoundSignature, parameter: ParameterInfo): string {
  const { checker } = query;
  const erased = bound.typeParameters.map(
    (it) => [it, checker.getBaseConstraintOfType(it) ?? checker.getUnknownType()] as const,
  );
  const type = instantiate(checker, parameter.type, mapperFor(new Map(erased)));
  const text = printIn(query, printer, type === parameter.type ? parameter.print : (it) => printType(it, type));
  return parameter.optional ? orUndefined(text) : text;
}

function readFollowing(
  query: QueryContext,
  printer: Printer,
  bound: BoundSignature,
  binding: BoundArguments,
): Following[] {
  return bound.following.map((parameter): Following => {
    const { name, rest } = parameter;
    const named = binding.named.find((it) => it.name === name);
    const kind = named ? "named" : binding.passesRest ? "passed" : "omitted";
    return { name, rest, kind, keptAs: named?.keeps ? printErased(query, printer, bound, parameter) : undefined };
  });
}

function readOverload(
  query: QueryContext,
  outer: Printer,
  callee: Callee,
  bound: BoundSignature,
  reading: OverloadOptions,
): Overload {
  const { binding = NOTHING_BOUND, async = false } = reading;
  const { view, typeParameters, parameters: kept, gone, callback } = bound;
  const { checker, signature } = view;
  const infos = kept.map(({ parameter }) => parameter);
  const printer = declaring(outer, typeParameters, infos);
  const all = signature.typeParameters ?? [];
  const typeArguments = all.map((parameter) => {
    const actual = substituted(checker, parameter, view.boundTypes);
    return printIn(query, printer, (it) => printTypeArgument(it, parameter.symbol, actual, view.boundTypes));
  });
  const typeParams = typeParameters.map((parameter) => ({
    name: printer.declared.get(parameter.symbol)!,
    text: printTypeParameter(printer, view, parameter, (print, type) => {
      const through = (): string | undefined =>
        type() === declaredConstraint(checker, parameter)
          ? constraintThroughTarget(printer, callee, signature, parameter)
          : undefined;
      return printIn(query, printer, print, through, "target-last");
    }),
  }));

  const parameters = kept.map(({ parameter, place }) => {
    const through = (isLastResort: boolean): string | undefined =>
      parameterThroughTarget(printer, { callee, signature, typeArguments }, parameter, place, isLastResort);
    // A reader learns more from a copy, `Options<T>`, than from `Parameters<typeof f<T>>[0]`.
    const order = all.length > 0 ? "target-last" : parameter.rest ? "structure-first" : "target-first";
    const type = printIn(query, printer, parameter.print, through, order);
    return {
      name: parameter.name,
      type,
      optional: parameter.optional,
      rest: parameter.rest,
      doc: docOf(parameter.declaration),
    };
  });

  const predicate = callback ? undefined : checker.getTypePredicateOfSignature(signature);
  const index = kept.findIndex(({ place }) => place === predicate?.parameterIndex);
  const asserts = predicate?.kind === ts.TypePredicateKind.AssertsIdentifier;
  const narrowedThrough = (): string | undefined =>
    predicateThroughTarget(printer, { callee, signature, typeArguments }, predicate!);
  const narrowed =
    index >= 0 &&
    predicate?.type &&
    printIn(query, printer, (it) => printPredicateType(it, view, predicate.type!), narrowedThrough, "target-last");
  const returned = substituted(checker, signature.getReturnType(), view.boundTypes);
  const kind = callback ? "promise" : kindOf(checker, returned);
  // Under `exactOptionalPropertyTypes`, an optional parameter may hold `undefined`, and an optional element may not.
  const isLooser = bound.isFromUnion && hasExactOptionals(printer) && parameters.some(({ optional }) => optional);
  return {
    typeParams,
    typeArguments:
      typeParams.length === all.length && typeParams.every(({ name }) => isInferred(name, parameters))
        ? []
        : typeArguments,
    receiver: readReceiver(query, printer, callee, view),
    parameters,
    result: callback
      ? promisedResult(printer, callback)
      : readResult(query, printer, callee, view, () => typeArguments, async),
    kind,
    beyondGenerator: beyondGenerator(checker, returned, kind),
    predicate: index < 0 ? undefined : { asserts, index, ...(narrowed && { type: narrowed }) },
    following: callback || binding.named.length > 0 ? readFollowing(query, printer, bound, binding) : undefined,
    callbackValues: callback && countOf(callback),
    queried: [...printer.record.queried],
    bound: gone,
    isInexact: printer.record.isInexact || isLooser,
    doc: docOfSignature(printer.site, callee, signature),
  };
}

/** None where no signature takes the binding. */
export function readOverloads(query: QueryContext, callee: Callee, name: string, reading: OverloadOptions): Overload[] {
  const { binding = NOTHING_BOUND, spread = false, avoided } = reading;
  awaitSymbol(query, callee.symbol);
  const signatures = signaturesOf(query, callee.type).filter((_, index) => reading.kept?.includes(index) ?? true);
  const receiver = isMethod(callee) && !isOnPublicField(query, callee) ? callee.owner!.type : undefined;
  const target: Target = { writtenTypes: callee.writtenTypes, receiver, spread };
  const accepted = signatures.flatMap((signature) => bind(query, signature, target, binding));
  const isOverloaded = accepted.length > 1 || (accepted.length > 0 && signatures.length > 1 && !binding.promisify);
  if (isOverloaded && binding.leading.some((item) => typeof item === "number")) refuse("marks-on-overloads", name);
  // With every argument bound there is one call, and the first signature that takes it is the one that counts.
  const kept = binding.passesRest ? withoutCatchAlls(accepted, binding) : accepted.slice(0, 1);
  return kept.map((bound) => {
    const read = (printer: Printer): Overload => readOverload(query, printer, callee, bound, reading);
    const overload = withPrinter(query, callee.writtenTypes, read, avoided);
    const isOvertaken = accepted
      .slice(0, accepted.indexOf(bound))
      .some((it) => !kept.includes(it) && overtakes(it, bound));
    return isOvertaken ? { ...overload, isInexact: true } : overload;
  });
}

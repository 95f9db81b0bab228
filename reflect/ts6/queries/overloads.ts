// The signatures of a function, as a wrapper needs them.
import type { Overload, Result } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { docOf, docOfMember } from "../docs.js";
import type { Site } from "../imports/site.js";
import { inCallOrder } from "../order.js";
import { printArgument } from "../print/copy-type.js";
import { printWhole, withPrinter, type Printer } from "../print/printer.js";
import {
  insideSignature,
  printAwaited,
  printPredicateType,
  printReceiver,
  printResult,
  printTypeParameter,
  returnsThis,
  type SignatureView,
} from "../print/signature.js";
import { substituted } from "../print/substitution.js";
import { refuse } from "../refusal.js";
import { bind, unbound, type Binding, type Bound, type Target } from "./binding.js";
import { isMethod, isOnPublicField, queryOf, typeTextOf, type Callee } from "./callees.js";
import type { QueryContext } from "./context.js";
import { kindOf } from "./kinds.js";
import { awaitSymbol } from "./pending.js";

export interface Reading {
  readonly binding?: Binding | undefined;
  /** The signatures that `where` has kept, by their index. */
  readonly kept?: readonly number[] | undefined;
  readonly async?: boolean;
  /** Turns a rest parameter that is a tuple into its elements. */
  readonly spread?: boolean;
  /** Type names that must keep their meaning inside the wrapper. */
  readonly avoided?: ReadonlySet<string>;
}

export const signaturesOf = ({ checker }: Site, type: TS.Type): TS.Signature[] =>
  inCallOrder(checker, checker.getApparentType(checker.getNonNullableType(type)).getCallSignatures());

/** The callee as the argument of `Parameters` or `ReturnType`, which see only the last signature. */
function soleFunction(printer: Printer, callee: Callee, typeArguments: readonly string[]): string | undefined {
  if (signaturesOf(printer.site, callee.type).length > 1) return undefined;
  const isOptional = printer.checker.getNonNullableType(callee.type) !== callee.type;
  const query = typeArguments.length > 0 ? queryOf(printer.site, callee) : typeTextOf(printer, callee);
  const text = query && typeArguments.length > 0 ? `${query}<${typeArguments.join(", ")}>` : query;
  return text && isOptional ? `NonNullable<${text}>` : text;
}

/** `typeArguments` is needed only where the result can't be named. */
export function readResult(
  printer: Printer,
  callee: Callee,
  view: SignatureView,
  typeArguments: () => readonly string[],
  async: boolean,
): Result {
  const through = (): string | undefined => {
    const text = soleFunction(printer, callee, typeArguments());
    return text && `ReturnType<${text}>`;
  };
  const type = printWhole(printer, (it) => printResult(it, view), through);
  const awaited = async
    ? printWhole(
        printer,
        (it) => printAwaited(it, view, type),
        () => `Awaited<${type}>`,
      )
    : type;
  return { type, awaited, isThis: returnsThis(view) };
}

function readReceiver(printer: Printer, callee: Callee, view: SignatureView): Overload["receiver"] {
  const { checker, site } = printer;
  const { thisParameter } = view.signature;
  if (!thisParameter) return undefined;
  const actual = substituted(checker, checker.getTypeOfSymbol(thisParameter), view.boundTypes);
  const type = (): string => printWhole(printer, (it) => printReceiver(it, view, thisParameter));
  const isIgnored = (actual.flags & ts.TypeFlags.Void) !== 0;
  if (!isMethod(callee)) return { kind: isIgnored ? "ignored" : "passed", type: type() };
  if (isIgnored) return undefined;
  if (isOnPublicField(site, callee)) return { kind: "field", type: type() };
  return checker.isTypeAssignableTo(callee.owner!.type, actual) ? undefined : { kind: "dropped" };
}

export function docOfSignature({ checker }: Site, { symbol, type }: Callee, { declaration }: TS.Signature): string {
  const isSole = checker.getNonNullableType(type).getCallSignatures().length === 1;
  const isOwn = declaration !== undefined && symbol?.declarations?.includes(declaration) === true;
  const member = (): string => (symbol ? docOfMember(checker, symbol) : "");
  if (isOwn) return docOf(declaration) || (isSole && symbol!.declarations!.length === 1 ? member() : "");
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

function readOverload(outer: Printer, callee: Callee, bound: Bound, async: boolean): Overload {
  const { view, typeParameters, parameters: kept, gone } = bound;
  const { checker, signature } = view;
  const printer = insideSignature(
    outer,
    typeParameters,
    kept.map(({ parameter }) => parameter),
  );
  const all = signature.typeParameters ?? [];
  const typeArguments = all.map((parameter) => {
    const actual = substituted(checker, parameter, view.boundTypes);
    return printWhole(printer, (it) => printArgument(it, parameter.symbol, actual, view.boundTypes));
  });
  const typeParams = typeParameters.map((parameter) => ({
    name: printer.declared.get(parameter.symbol)!,
    text: printWhole(printer, (it) => printTypeParameter(it, view, parameter)),
  }));

  const parameters = kept.map(({ parameter, place }) => {
    const through = (): string | undefined => {
      const text = soleFunction(printer, callee, typeArguments);
      if (text === undefined || !parameter.rest) return text && `Parameters<${text}>[${place}]`;
      return checker.isArrayType(parameter.type)
        ? `Parameters<${text}>[${place}][]`
        : place === 0
          ? `Parameters<${text}>`
          : undefined;
    };
    const isPlain = !parameter.rest && all.length === 0;
    const type = printWhole(printer, parameter.print, through, isPlain ? "target-first" : "structure-first");
    return {
      name: parameter.name,
      type,
      optional: parameter.optional,
      rest: parameter.rest,
      doc: docOf(parameter.declaration),
    };
  });

  const predicate = checker.getTypePredicateOfSignature(signature);
  const index = kept.findIndex(({ place }) => place === predicate?.parameterIndex);
  const narrowed =
    index >= 0 && predicate?.type && printWhole(printer, (it) => printPredicateType(it, view, predicate.type!));
  const asserts = predicate?.kind === ts.TypePredicateKind.AssertsIdentifier;
  return {
    typeParams,
    typeArguments:
      typeParams.length === all.length && typeParams.every(({ name }) => isInferred(name, parameters))
        ? []
        : typeArguments,
    receiver: readReceiver(printer, callee, view),
    parameters,
    result: readResult(printer, callee, view, () => typeArguments, async),
    kind: kindOf(checker, substituted(checker, signature.getReturnType(), view.boundTypes)),
    predicate: index < 0 ? undefined : { asserts, index, ...(narrowed && { type: narrowed }) },
    queried: [...printer.record.queried],
    bound: gone,
    isInexact: printer.record.isInexact,
    doc: docOfSignature(printer.site, callee, signature),
  };
}

/** None where no signature takes the binding. */
export function readOverloads(query: QueryContext, callee: Callee, name: string, reading: Reading): Overload[] {
  const { binding, async = false, spread = false, avoided } = reading;
  awaitSymbol(query, callee.symbol);
  const signatures = signaturesOf(query, callee.type).filter((_, index) => reading.kept?.includes(index) ?? true);
  const dropsThis = isMethod(callee) && !isOnPublicField(query, callee);
  const target: Target = { writtenTypes: callee.writtenTypes, receiver: dropsThis ? callee.owner!.type : undefined };
  const accepted = signatures.flatMap((signature) =>
    binding ? (bind(query, signature, target, binding) ?? []) : unbound(query, signature, target, spread),
  );
  const kinds = binding?.items.map(({ kind }) => kind);
  if (kinds?.includes("mark") && signatures.length > 1 && accepted.length > 0) refuse("marks-on-overloads", name);
  // With every argument bound there is one call, and the first signature that takes it is the one that counts.
  const kept = kinds?.includes("rest") === false ? accepted.slice(0, 1) : accepted;
  return kept.map((bound) =>
    withPrinter(query, callee.writtenTypes, (printer) => readOverload(printer, callee, bound, async), avoided),
  );
}

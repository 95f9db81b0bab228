// The signatures of a function, as a wrapper needs them.
import { ts, type TS } from "../compiler.js";
import { bind, unbound, type Binding, type Bound, type Target } from "./binding.js";
import { isMethod, isOnPublicField, queryOf, typeTextOf, type Callee } from "./callees.js";
import { writeArgument } from "../print/copy-type.js";
import { docOf, docOfMember } from "./docs.js";
import { mapped } from "../print/substitution.js";
import { awaitSymbol } from "./pending.js";
import { refuse, type QueryContext } from "./context.js";
import { inCallOrder } from "./order.js";
import {
  inside,
  returnsThis,
  writeAwaited,
  writePredicateType,
  writeReceiver,
  writeResult,
  writeTypeParameter,
  type View,
} from "./signatures.js";
import type { Overload, Result } from "../../protocol/targets.js";
import { writeWhole, writing, type Writer } from "../print/writer.js";

export interface Reading {
  readonly binding?: Binding | undefined;
  readonly async?: boolean;
  /** Turns a rest parameter that is a tuple into its elements. */
  readonly spread?: boolean;
  /** Type names that must keep their meaning inside the wrapper. */
  readonly avoided?: ReadonlySet<string>;
}

export const signaturesOf = ({ checker }: QueryContext, type: TS.Type): TS.Signature[] =>
  inCallOrder(checker, checker.getApparentType(checker.getNonNullableType(type)).getCallSignatures());

/** The callee as the argument of `Parameters` or `ReturnType`, which see only the last signature. */
function soleFunction(writer: Writer, callee: Callee, typeArguments: readonly string[]): string | undefined {
  if (signaturesOf(writer.query, callee.type).length > 1) return undefined;
  const isOptional = writer.checker.getNonNullableType(callee.type) !== callee.type;
  const query = typeArguments.length > 0 ? queryOf(writer.query, callee) : typeTextOf(writer, callee);
  const text = query && typeArguments.length > 0 ? `${query}<${typeArguments.join(", ")}>` : query;
  return text && isOptional ? `NonNullable<${text}>` : text;
}

/** `typeArguments` is needed only where the result can't be named. */
export function readResult(
  writer: Writer,
  callee: Callee,
  view: View,
  typeArguments: () => readonly string[],
  async: boolean,
): Result {
  const through = (): string | undefined => {
    const text = soleFunction(writer, callee, typeArguments());
    return text && `ReturnType<${text}>`;
  };
  const type = writeWhole(writer, (it) => writeResult(it, view), through);
  const awaited = async
    ? writeWhole(
        writer,
        (it) => writeAwaited(it, view, type),
        () => `Awaited<${type}>`,
      )
    : type;
  return { type, awaited, isThis: returnsThis(view) };
}

function readReceiver(writer: Writer, callee: Callee, view: View): Overload["receiver"] {
  const { checker, query } = writer;
  const { thisParameter } = view.signature;
  if (!thisParameter) return undefined;
  const actual = mapped(checker, checker.getTypeOfSymbol(thisParameter), view.fixing);
  const type = (): string => writeWhole(writer, (it) => writeReceiver(it, view, thisParameter));
  const isIgnored = (actual.flags & ts.TypeFlags.Void) !== 0;
  if (!isMethod(callee)) return { kind: isIgnored ? "ignored" : "passed", type: type() };
  if (isIgnored) return undefined;
  if (isOnPublicField(query, callee)) return { kind: "field", type: type() };
  return checker.isTypeAssignableTo(callee.owner!.type, actual) ? undefined : { kind: "dropped" };
}

function docOfSignature({ checker }: QueryContext, { symbol, type }: Callee, { declaration }: TS.Signature): string {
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

function readOverload(outer: Writer, callee: Callee, bound: Bound, async: boolean): Overload {
  const { view, typeParameters, slots, gone } = bound;
  const { checker, signature } = view;
  const writer = inside(
    outer,
    typeParameters,
    slots.map(({ slot }) => slot),
  );
  const all = signature.typeParameters ?? [];
  const typeArguments = all.map((parameter) => {
    const actual = mapped(checker, parameter, view.fixing);
    return writeWhole(writer, (it) => writeArgument(it, parameter.symbol, actual, view.fixing));
  });
  const typeParams = typeParameters.map((parameter) => ({
    name: writer.declared.get(parameter.symbol)!,
    text: writeWhole(writer, (it) => writeTypeParameter(it, view, parameter)),
  }));

  const parameters = slots.map(({ slot, place }) => {
    const through = (): string | undefined => {
      const text = soleFunction(writer, callee, typeArguments);
      if (text === undefined || !slot.rest) return text && `Parameters<${text}>[${place}]`;
      return checker.isArrayType(slot.type)
        ? `Parameters<${text}>[${place}][]`
        : place === 0
          ? `Parameters<${text}>`
          : undefined;
    };
    const isPlain = !slot.rest && all.length === 0;
    const type = writeWhole(writer, slot.write, through, isPlain ? "target-first" : "structure-first");
    return { name: slot.name, type, optional: slot.optional, rest: slot.rest, doc: docOf(slot.declaration) };
  });

  const predicate = checker.getTypePredicateOfSignature(signature);
  const index = slots.findIndex(({ place }) => place === predicate?.parameterIndex);
  const narrowed =
    index >= 0 && predicate?.type && writeWhole(writer, (it) => writePredicateType(it, view, predicate.type!));
  const asserts = predicate?.kind === ts.TypePredicateKind.AssertsIdentifier;
  return {
    typeParams,
    typeArguments:
      typeParams.length === all.length && typeParams.every(({ name }) => isInferred(name, parameters))
        ? []
        : typeArguments,
    receiver: readReceiver(writer, callee, view),
    parameters,
    result: readResult(writer, callee, view, () => typeArguments, async),
    predicate: index < 0 ? undefined : { asserts, index, ...(narrowed && { type: narrowed }) },
    queried: [...writer.record.queried],
    bound: gone,
    isInexact: writer.record.isInexact,
    doc: docOfSignature(writer.query, callee, signature),
  };
}

/** None where no signature takes the binding. */
export function readOverloads(query: QueryContext, callee: Callee, name: string, reading: Reading): Overload[] {
  const { binding, async = false, spread = false, avoided } = reading;
  awaitSymbol(query, callee.symbol);
  const signatures = signaturesOf(query, callee.type);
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
    writing(query, callee.writtenTypes, (writer) => readOverload(writer, callee, bound, async), avoided),
  );
}

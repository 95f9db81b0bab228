// `@forward name(LIST) to fn`: what does the target return for the wrapper's own arguments?
import { unionOf } from "../../../typescript/type-text.js";
import {
  commonKind,
  type CallAnswer,
  type CallQuestion,
  type Result,
  type ResultKind,
} from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { instantiate, ofSignature, tryCall } from "../internals.js";
import { printTypeArgument } from "../print/copy-type.js";
import { printWhole, withPrinter } from "../print/printer.js";
import { viewOf } from "../print/signature.js";
import { PLAIN, type WrittenType } from "../print/substitution.js";
import { callText } from "../probes.js";
import type { Callee } from "../queries/callees.js";
import { expressionOf, type QueryContext } from "../queries/context.js";
import { kindOf } from "../queries/kinds.js";
import { functionAt } from "../queries/members.js";
import { readResult, signaturesOf } from "../queries/overloads.js";
import { awaitCode } from "../queries/pending.js";
import { checkCode } from "../queries/subject.js";
import { refuse } from "../refusal.js";
import { isNullable, partsOf } from "../symbols.js";
import { selfOf } from "./container.js";

/** Where no overload fits, the checker picks one all the same, and its result would be a guess. */
function fits({ checker }: QueryContext, call: TS.CallExpression, signature: TS.Signature): boolean {
  if (call.arguments.some(ts.isSpreadElement)) return true;
  const { minArgumentCount } = ofSignature(signature);
  const last = signature.parameters.at(-1)?.valueDeclaration;
  const most = last && ts.isParameter(last) && last.dotDotDotToken ? Infinity : signature.parameters.length;
  const pairs = call.arguments.map(
    (argument, index) => [checker.getParameterType(signature, index), argument] as const,
  );
  const lacks = signature.parameters.slice(call.arguments.length, minArgumentCount);
  const isVoid = (it: TS.Symbol): boolean =>
    partsOf(checker.getTypeOfSymbol(it)).some(({ flags }) => flags & ts.TypeFlags.Void);
  return lacks.every(isVoid) && call.arguments.length <= most && tryCall(checker, call, [], pairs) !== undefined;
}

function readCall(
  query: QueryContext,
  callee: Callee,
  call: TS.CallExpression,
  question: CallQuestion,
): Result & { isInexact: boolean; kind: ResultKind } {
  const { checker } = query;
  for (const part of [...(call.typeArguments ?? []), ...call.arguments]) checkCode(query, part);
  const signature = checker.getResolvedSignature(call, [])!;
  const isOverloaded = signaturesOf(query, callee.type).length > 1;
  if (isOverloaded && !fits(query, call, signature)) {
    const types = call.arguments.map((argument) => checker.typeToString(checker.getTypeAtLocation(argument)));
    refuse("arguments-not-accepted", question.subject, `(${types.join(", ")})`, false);
  }

  // A type argument that was inferred from a parameter of the list is written as the list writes it.
  const { target, mapper } = ofSignature(signature);
  const generic = signature.typeParameters ? [] : (target?.typeParameters ?? []);
  const listed = query.probe.scope.parameters.flatMap(({ type }) => type ?? []);
  const writtenTypes = new Map(callee.writtenTypes);
  const inferred = generic.map((parameter, index) => {
    const type = instantiate(checker, parameter, mapper);
    const node = call.typeArguments?.[index] ?? listed.find((it) => checker.getTypeFromTypeNode(it) === type);
    if (node) writtenTypes.set(parameter.symbol, { node, substitution: PLAIN } satisfies WrittenType);
    return type;
  });
  const view = viewOf(checker, signature, writtenTypes);
  return withPrinter(query, writtenTypes, (printer) => {
    const typeArguments = (): string[] =>
      generic.map(({ symbol }, index) =>
        printWhole(printer, (it) => printTypeArgument(it, symbol, inferred[index]!, view.boundTypes)),
      );
    return {
      ...readResult(query, printer, callee, view, typeArguments, question.async),
      kind: kindOf(checker, signature.getReturnType()),
      isInexact: printer.record.isInexact,
    };
  });
}

export function answerCall(query: QueryContext, question: CallQuestion): CallAnswer {
  const callee = functionAt(query, expressionOf(query, question.subject));
  for (const { type } of query.probe.scope.parameters) awaitCode(query, type);
  const results = question.calls.map((call) =>
    readCall(query, callee, expressionOf(query, callText(question.subject, call)) as TS.CallExpression, question),
  );
  const result = {
    type: unionOf(results.map(({ type }) => type)),
    awaited: unionOf(results.map(({ awaited }) => awaited)),
    isThis: results.every(({ isThis }) => isThis),
  };
  return {
    result,
    kind: commonKind(results.map(({ kind }) => kind)),
    isInexact: results.some(({ isInexact }) => isInexact),
    optional: isNullable(callee.type),
    self: selfOf(query, question.static),
  };
}

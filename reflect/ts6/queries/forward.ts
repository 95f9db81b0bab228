// Answers the two questions of `@forward`.
import { bracketed } from "../../../typescript/type-text.js";
import type {
  CallAnswer,
  CallQuestion,
  Result,
  TargetAnswer,
  TargetMember,
  TargetQuestion,
} from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { instantiate, isErrorType, ofSignature, tryCall } from "../internals.js";
import { printArgument } from "../print/copy-type.js";
import { printWhole, withPrinter } from "../print/printer.js";
import { viewOf } from "../print/signature.js";
import { PLAIN, writtenTypesOf, type WrittenType } from "../print/substitution.js";
import { argumentText, callText } from "../probes.js";
import { attempt, Refusal, refuse } from "../refusal.js";
import { partsOf } from "../symbols.js";
import type { Binding } from "./binding.js";
import { calleeAt, typeTextOf, type Callee } from "./callees.js";
import { expressionOf, typeNodeOf, type QueryContext } from "./context.js";
import { builtInNames, calleeOf, isDeclaredAsFunction, membersOf, namesTaken, ownerAt } from "./members.js";
import { readOverloads, readResult, signaturesOf, type Reading } from "./overloads.js";
import { awaitAllMembers, awaitCode, awaitMember } from "./pending.js";
import { readProperty } from "./properties.js";
import { checkCode, typeOfPart, typeOfSubject } from "./subject.js";

export function functionAt(query: QueryContext, node: TS.Node): Callee {
  const type = typeOfSubject(query, node);
  return signaturesOf(query, type).length > 0 ? calleeAt(query, node, type) : refuse("not-a-function", node.getText());
}

const isOptional = ({ checker }: QueryContext, { type }: Callee): boolean =>
  partsOf(type).some(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) &&
  checker.getNonNullableType(type) !== type;

function selfOf({ probe }: QueryContext, isStatic: boolean): string | undefined {
  const container = probe.node.parent;
  if (ts.isClassLike(container) && isStatic) return container.name && `typeof ${container.name.text}`;
  return ts.isClassLike(container) || ts.isInterfaceDeclaration(container) ? "this" : undefined;
}

function bindingOf(query: QueryContext, { bound }: TargetQuestion): Binding | undefined {
  const checked = <Node extends TS.Node>(node: Node): Node => {
    // Asking for the type of `(x) => x.id` would fix `x` as `any`, before a parameter has given it one.
    if (query.checker.isContextSensitive(node)) checkCode(query, node);
    else typeOfPart(query, ts.isSpreadElement(node) ? node.expression : node);
    return node;
  };
  return (
    bound && {
      types: bound.types.map((type) => checked(typeNodeOf(query, type))),
      items: bound.items.map((item) =>
        item.kind === "expression"
          ? {
              kind: item.kind,
              node: checked((expressionOf(query, argumentText(item.text)) as TS.ArrayLiteralExpression).elements[0]!),
            }
          : item,
      ),
    }
  );
}

function readingOf(query: QueryContext, question: TargetQuestion): Reading {
  const { checker, probe } = query;
  const isType = (word: string): boolean =>
    checker.resolveName(word, probe.scope, ts.SymbolFlags.Type, false) !== undefined;
  return {
    binding: bindingOf(query, question),
    async: question.async,
    avoided: new Set(question.words.filter(isType)),
  };
}

function readFunction(query: QueryContext, callee: Callee, name: string, reading: Reading): TargetMember {
  const overloads = readOverloads(query, callee, name, reading);
  return overloads.length === 0
    ? { name, kind: "unbound" }
    : { name, kind: "function", optional: isOptional(query, callee), overloads };
}

function readMember(
  query: QueryContext,
  callee: Callee,
  member: TS.Symbol,
  question: TargetQuestion,
  reading: Reading,
): TargetMember {
  const name = callee.name!;
  if (isErrorType(callee.type) && (question.callsOnly || !callee.symbol))
    refuse("unresolved-type", `The type of \`${name}\``);
  const prefersCall = question.callsOnly || question.async || isDeclaredAsFunction(callee);
  if (prefersCall && signaturesOf(query, callee.type).length > 0) return readFunction(query, callee, name, reading);
  if (question.callsOnly) return { name, kind: "data" };
  const property = withPrinter(query, callee.writtenTypes, (printer) =>
    readProperty(printer, callee.owner!.type, callee.symbol ?? member, () => typeTextOf(printer, callee)),
  );
  return { name, kind: "property", ...property };
}

/** `of Reader` names the members of `Reader`, and `of "a" | "b"` those two. */
function namesIn(query: QueryContext, node: TS.Node): Set<string> {
  const type = typeOfSubject(query, node);
  const parts = partsOf(type);
  if (parts.every((part) => part.isStringLiteral())) return new Set(parts.map(({ value }) => value));
  awaitAllMembers(query, type);
  return new Set(membersOf(query, type).keys());
}

export function answerTarget(query: QueryContext, question: TargetQuestion): TargetAnswer {
  const { selection } = question;
  const subject = expressionOf(query, question.subject);
  const self = selfOf(query, question.static);
  const overriding = builtInNames(query, question.static);
  if (selection.kind === "itself") {
    const member = readFunction(query, functionAt(query, subject), question.subject, readingOf(query, question));
    return { members: [member], names: [], hidden: [], taken: [], overriding, self };
  }

  const owner = ownerAt(query, subject);
  const reading = readingOf(query, question);
  const all = membersOf(query, owner.type);
  const hidden = membersOf(query, owner.type, "hidden");
  let wanted: readonly string[];
  if (selection.kind === "named") wanted = selection.names;
  else {
    const named = selection.of === undefined ? undefined : namesIn(query, typeNodeOf(query, selection.of));
    if (!named) awaitAllMembers(query, owner.type);
    wanted = [...new Set([...all.keys(), ...(named ?? [])])].filter(
      (it) => (named?.has(it) ?? true) && !selection.except.includes(it),
    );
  }

  const writtenTypes = writtenTypesOf(query.checker, subject);
  const isOwn = subject.kind === ts.SyntaxKind.ThisKeyword && selection.kind === "named";
  const members = [...new Set(wanted)].flatMap((name): TargetMember[] => {
    const member = all.get(name) ?? (isOwn ? hidden.get(name) : undefined);
    awaitMember(query, owner.type, name, member !== undefined);
    const read =
      member &&
      attempt(() => readMember(query, calleeOf(query, owner, member, writtenTypes), member, question, reading));
    if (!read || read instanceof Refusal) query.dependencies.mayImprove.add("incomplete");
    return read instanceof Refusal ? [{ name, kind: "refused", problem: read.problem }] : read ? [read] : [];
  });
  const taken = selection.kind === "all" ? namesTaken(query, question.static) : [];
  return { members, names: [...all.keys()], hidden: [...hidden.keys()], taken, overriding, self };
}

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
): Result & { isInexact: boolean } {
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
        printWhole(printer, (it) => printArgument(it, symbol, inferred[index]!, view.boundTypes)),
      );
    return { ...readResult(printer, callee, view, typeArguments, question.async), isInexact: printer.record.isInexact };
  });
}

export function answerCall(query: QueryContext, question: CallQuestion): CallAnswer {
  const callee = functionAt(query, expressionOf(query, question.subject));
  for (const { type } of query.probe.scope.parameters) awaitCode(query, type);
  const results = question.calls.map((call) =>
    readCall(query, callee, expressionOf(query, callText(question.subject, call)) as TS.CallExpression, question),
  );
  const anyOf = (texts: readonly string[]): string =>
    new Set(texts).size === 1 ? texts[0]! : [...new Set(texts)].map((text) => bracketed(text, "|")).join(" | ");
  const result = {
    type: anyOf(results.map(({ type }) => type)),
    awaited: anyOf(results.map(({ awaited }) => awaited)),
    isThis: results.every(({ isThis }) => isThis),
  };
  return {
    result,
    isInexact: results.some(({ isInexact }) => isInexact),
    optional: isOptional(query, callee),
    self: selfOf(query, question.static),
  };
}

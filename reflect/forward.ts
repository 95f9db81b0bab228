// Answers the two questions of `@forward`.
import { bracketed } from "../spec/type-text.js";
import type { Binding } from "./binding.js";
import { calleeAt, typeTextOf, type Callee } from "./callees.js";
import { ts, type TS } from "./compiler.js";
import { writeArgument } from "./copy-type.js";
import { PLAIN, spellingsOf, type Spelling } from "./frames.js";
import { awaitAllMembers, awaitCode, awaitMember } from "./holes.js";
import { attempt, partAt, Refusal, refuse, type Inquiry } from "./inquiry.js";
import { instantiate, isErrorType, ofSignature, tryCall } from "./internals.js";
import { builtInNames, calleeOf, isDeclaredAsFunction, membersOf, namesTaken, ownerAt } from "./members.js";
import { readOverloads, readResult, signaturesOf, type Reading } from "./overloads.js";
import { partsOf, readProperty } from "./properties.js";
import { viewOf } from "./signatures.js";
import { checkCode, typeOfPart, typeOfSubject } from "./subject.js";
import type { CallAnswer, CallQuestion, Result, TargetAnswer, TargetMember, TargetQuestion } from "./targets.js";
import { writeWhole, writing } from "./writer.js";

export function functionAt(inquiry: Inquiry, node: TS.Node): Callee {
  const type = typeOfSubject(inquiry, node);
  return signaturesOf(inquiry, type).length > 0
    ? calleeAt(inquiry, node, type)
    : refuse("not-a-function", node.getText());
}

const isOptional = ({ checker }: Inquiry, { type }: Callee): boolean =>
  partsOf(type).some(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) &&
  checker.getNonNullableType(type) !== type;

function selfOf({ probe }: Inquiry, isStatic: boolean): string | undefined {
  const container = probe.node.parent;
  if (ts.isClassLike(container) && isStatic) return container.name && `typeof ${container.name.text}`;
  return ts.isClassLike(container) || ts.isInterfaceDeclaration(container) ? "this" : undefined;
}

/** The probe holds the subject, then the types of `with`, then each of its expressions in an array of its own. */
function bindingOf(inquiry: Inquiry, { bound }: TargetQuestion): Binding | undefined {
  let index = 1;
  const checked = <Node extends TS.Node>(node: Node): Node => {
    // Asking for the type of `(x) => x.id` would fix `x` as `any`, before a parameter has given it one.
    if (inquiry.checker.isContextSensitive(node)) checkCode(inquiry, node);
    else typeOfPart(inquiry, ts.isSpreadElement(node) ? node.expression : node);
    return node;
  };
  return (
    bound && {
      types: bound.types.map(() => checked(partAt<TS.TypeNode>(inquiry, index++))),
      items: bound.items.map((item) =>
        item.kind === "expression"
          ? { kind: item.kind, node: checked(partAt<TS.ArrayLiteralExpression>(inquiry, index++).elements[0]!) }
          : item,
      ),
    }
  );
}

function readingOf(inquiry: Inquiry, question: TargetQuestion): Reading {
  const { checker, probe } = inquiry;
  const isType = (word: string): boolean =>
    checker.resolveName(word, probe.scope, ts.SymbolFlags.Type, false) !== undefined;
  return {
    binding: bindingOf(inquiry, question),
    async: question.async,
    avoided: new Set(question.words.filter(isType)),
  };
}

function readFunction(inquiry: Inquiry, callee: Callee, name: string, reading: Reading): TargetMember {
  const overloads = readOverloads(inquiry, callee, name, reading);
  return overloads.length === 0
    ? { name, kind: "unbound" }
    : { name, kind: "function", optional: isOptional(inquiry, callee), overloads };
}

function readMember(
  inquiry: Inquiry,
  callee: Callee,
  member: TS.Symbol,
  question: TargetQuestion,
  reading: Reading,
): TargetMember {
  const name = callee.name!;
  if (isErrorType(callee.type) && (question.callsOnly || !callee.symbol))
    refuse("unresolved-type", `The type of \`${name}\``);
  const prefersCall = question.callsOnly || question.async || isDeclaredAsFunction(callee);
  if (prefersCall && signaturesOf(inquiry, callee.type).length > 0) return readFunction(inquiry, callee, name, reading);
  if (question.callsOnly) return { name, kind: "data" };
  const property = writing(inquiry, callee.spellings, (writer) =>
    readProperty(writer, callee.owner!.type, callee.symbol ?? member, () => typeTextOf(writer, callee)),
  );
  return { name, kind: "property", ...property };
}

/** `of Reader` names the members of `Reader`, and `of "a" | "b"` those two. */
function namesIn(inquiry: Inquiry, node: TS.Node): Set<string> {
  const type = typeOfSubject(inquiry, node);
  const parts = partsOf(type);
  if (parts.every((part) => part.isStringLiteral())) return new Set(parts.map(({ value }) => value));
  awaitAllMembers(inquiry, type);
  return new Set(membersOf(inquiry, type).keys());
}

export function answerTarget(inquiry: Inquiry, question: TargetQuestion): TargetAnswer {
  const { selection } = question;
  const subject = partAt(inquiry, 0);
  const self = selfOf(inquiry, question.static);
  const overriding = builtInNames(inquiry, question.static);
  if (selection.kind === "itself") {
    const member = readFunction(inquiry, functionAt(inquiry, subject), question.subject, readingOf(inquiry, question));
    return { members: [member], names: [], hidden: [], taken: [], overriding, self };
  }

  const owner = ownerAt(inquiry, subject);
  const reading = readingOf(inquiry, question);
  const all = membersOf(inquiry, owner.type);
  const hidden = membersOf(inquiry, owner.type, "hidden");
  let wanted: readonly string[];
  if (selection.kind === "named") wanted = selection.names;
  else {
    const named =
      selection.of === undefined ? undefined : namesIn(inquiry, partAt(inquiry, inquiry.probe.snippets.length - 1));
    if (!named) awaitAllMembers(inquiry, owner.type);
    wanted = [...new Set([...all.keys(), ...(named ?? [])])].filter(
      (it) => (named?.has(it) ?? true) && !selection.except.includes(it),
    );
  }

  const spellings = spellingsOf(inquiry.checker, subject);
  const isOwn = subject.kind === ts.SyntaxKind.ThisKeyword && selection.kind === "named";
  const members = [...new Set(wanted)].flatMap((name): TargetMember[] => {
    const member = all.get(name) ?? (isOwn ? hidden.get(name) : undefined);
    awaitMember(inquiry, owner.type, name, member !== undefined);
    const read =
      member &&
      attempt(() => readMember(inquiry, calleeOf(inquiry, owner, member, spellings), member, question, reading));
    if (!read || read instanceof Refusal) inquiry.doubts.add("incomplete");
    return read instanceof Refusal ? [{ name, kind: "refused", problem: read.problem }] : read ? [read] : [];
  });
  const taken = selection.kind === "all" ? namesTaken(inquiry, question.static) : [];
  return { members, names: [...all.keys()], hidden: [...hidden.keys()], taken, overriding, self };
}

/** Where no overload fits, the checker picks one all the same, and its result would be a guess. */
function fits({ checker }: Inquiry, call: TS.CallExpression, signature: TS.Signature): boolean {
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
  inquiry: Inquiry,
  callee: Callee,
  call: TS.CallExpression,
  question: CallQuestion,
): Result & { isInexact: boolean } {
  const { checker } = inquiry;
  for (const part of [...(call.typeArguments ?? []), ...call.arguments]) checkCode(inquiry, part);
  const signature = checker.getResolvedSignature(call, [])!;
  const isOverloaded = signaturesOf(inquiry, callee.type).length > 1;
  if (isOverloaded && !fits(inquiry, call, signature)) {
    const types = call.arguments.map((argument) => checker.typeToString(checker.getTypeAtLocation(argument)));
    refuse("arguments-not-accepted", question.subject, `(${types.join(", ")})`, false);
  }

  // A type argument that was inferred from a parameter of the list is written as the list writes it.
  const { target, mapper } = ofSignature(signature);
  const generic = signature.typeParameters ? [] : (target?.typeParameters ?? []);
  const listed = inquiry.probe.scope.parameters.flatMap(({ type }) => type ?? []);
  const spellings = new Map(callee.spellings);
  const inferred = generic.map((parameter, index) => {
    const type = instantiate(checker, parameter, mapper);
    const node = call.typeArguments?.[index] ?? listed.find((it) => checker.getTypeFromTypeNode(it) === type);
    if (node) spellings.set(parameter.symbol, { node, frame: PLAIN } satisfies Spelling);
    return type;
  });
  const view = viewOf(checker, signature, spellings);
  return writing(inquiry, spellings, (writer) => {
    const typeArguments = (): string[] =>
      generic.map(({ symbol }, index) =>
        writeWhole(writer, (it) => writeArgument(it, symbol, inferred[index]!, view.fixing)),
      );
    return { ...readResult(writer, callee, view, typeArguments, question.async), isInexact: writer.record.isInexact };
  });
}

export function answerCall(inquiry: Inquiry, question: CallQuestion): CallAnswer {
  const callee = functionAt(inquiry, partAt(inquiry, 0));
  for (const { type } of inquiry.probe.scope.parameters) awaitCode(inquiry, type);
  const results = question.calls.map((_, index) => readCall(inquiry, callee, partAt(inquiry, index + 1), question));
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
    optional: isOptional(inquiry, callee),
    self: selfOf(inquiry, question.static),
  };
}

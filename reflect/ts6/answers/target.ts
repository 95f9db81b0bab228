// `@forward name`, `@forward { a, b }` and `@forward *`: the members of the target, with their own signatures.
import type { TargetAnswer, TargetMember, TargetQuestion } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { isErrorType } from "../internals.js";
import { withPrinter } from "../print/printer.js";
import { writtenTypesOf } from "../print/substitution.js";
import { argumentText } from "../probes.js";
import type { Binding } from "../queries/binding.js";
import { typeTextOf, type Callee } from "../queries/callees.js";
import { expressionOf, typeNodeOf, type QueryContext } from "../queries/context.js";
import { calleeOf, functionAt, isDeclaredAsFunction, membersOf, ownerAt } from "../queries/members.js";
import { readOverloads, signaturesOf, type Reading } from "../queries/overloads.js";
import { awaitAllMembers, awaitMember } from "../queries/pending.js";
import { readProperty } from "../queries/properties.js";
import { checkCode, typeOfPart, typeOfSubject } from "../queries/subject.js";
import { attempt, Refusal, refuse } from "../refusal.js";
import { isNullable, partsOf } from "../symbols.js";
import { builtInNames, namesTaken, selfOf } from "./container.js";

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
    : { name, kind: "function", optional: isNullable(callee.type), overloads };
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

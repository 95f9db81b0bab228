// `@forward name`, `@forward { a, b }` and `@forward *`: the members of the target, with their own signatures.
import type { MemberContent, Property, TargetAnswer, TargetMember, TargetQuestion } from "../../protocol/targets.js";
import { ts } from "../compiler.js";
import { isInternal, withoutInternal } from "../docs.js";
import { isErrorType } from "../internals.js";
import type { Callee } from "../queries/callees.js";
import { expressionOf, type QueryContext } from "../queries/context.js";
import { functionAt, isDeclaredAsFunction, ownerAt } from "../queries/members.js";
import { readOverloads, signaturesOf, type OverloadOptions } from "../queries/overloads.js";
import { awaitCode } from "../queries/pending.js";
import { readProperty } from "../queries/properties.js";
import { attempt, Refusal, refuse } from "../refusal.js";
import { hasNumericKey, isNullable } from "../symbols.js";
import { bindingOf } from "./arguments.js";
import { namesNeedingOverride, namesTaken, selfOf } from "./container.js";
import { select, type FoundMember } from "./selection.js";

function readingOf(query: QueryContext, question: TargetQuestion): OverloadOptions {
  const { checker, probe } = query;
  for (const { type } of probe.scope.parameters) awaitCode(query, type);
  const given = probe.scope.typeParameters?.map(({ name }) => name.text) ?? [];
  const isType = (word: string): boolean =>
    checker.resolveName(word, probe.scope, ts.SymbolFlags.Type, false) !== undefined;
  return {
    binding: bindingOf(query, question),
    async: question.async,
    avoided: new Set([...question.words.filter(isType), ...given]),
  };
}

function readFunction(query: QueryContext, callee: Callee, name: string, reading: OverloadOptions): MemberContent {
  const overloads = readOverloads(query, callee, name, reading);
  return overloads.length === 0
    ? { kind: "unbound" }
    : { kind: "function", optional: isNullable(callee.type), overloads };
}

function readMember(
  query: QueryContext,
  found: FoundMember,
  question: TargetQuestion,
  reading: OverloadOptions,
): MemberContent {
  const { callee, member } = found;
  const name = found.path.join(".");
  const callsOnly = question.callsOnly || (question.inModule && found.path.length === 1);
  if (isErrorType(callee.type) && (callsOnly || !callee.symbol)) {
    refuse("unresolved-type", `The type of \`${name}\``);
  }
  const count = signaturesOf(query, callee.type).length;
  // A getter would give all the overloads, also those that `where` has dropped.
  const needsSignature =
    question.callsOnly || question.inModule || question.async || (reading.kept?.length ?? count) < count;
  const asProperty = (): Property => readProperty(query, callee, callee.symbol ?? member);
  if (count === 0 || !(needsSignature || isDeclaredAsFunction(callee)))
    return callsOnly ? { kind: "data" } : { kind: "property", ...asProperty() };

  const method = attempt(() => readFunction(query, callee, name, reading));
  if (!(method instanceof Refusal)) return method;
  // A method whose signature can't be written is still served by a getter of the type `Target["name"]`.
  const getter = method.problem.code === "unnameable-type" && !needsSignature ? attempt(asProperty) : method;
  if (getter instanceof Refusal || getter.bind === "never") throw method;
  return { kind: "property", ...getter, writeType: undefined };
}

/** `stripInternal` drops an `@internal` wrapper from the `.d.ts`. That is right for `*`, but not for one that is named. */
function withInternal(content: MemberContent, keeps: boolean): MemberContent {
  const adjusted = (doc: string): string => (keeps ? doc : withoutInternal(doc));
  if (content.kind === "property") {
    return { ...content, doc: adjusted(content.doc), isInternal: keeps && isInternal(content.doc) };
  }
  if (content.kind !== "function") return content;
  return { ...content, overloads: content.overloads.map((it) => ({ ...it, doc: adjusted(it.doc) })) };
}

function readSelected(
  query: QueryContext,
  found: FoundMember,
  question: TargetQuestion,
  reading: OverloadOptions,
): MemberContent {
  const read = attempt(() => readMember(query, found, question, reading));
  if (!(read instanceof Refusal)) return read;
  query.dependencies.mayImprove.add("incomplete");
  return { kind: "refused", problem: read.problem };
}

export function answerTarget(query: QueryContext, question: TargetQuestion): TargetAnswer {
  const { subject, selection } = question;
  const node = expressionOf(query, subject);
  const kept = new Map(question.kept?.map(({ path, signatures }) => [JSON.stringify(path), signatures]));
  const common = { self: selfOf(query, question.static), overriding: namesNeedingOverride(query, question) };
  if (selection.kind === "itself") {
    const callee = functionAt(query, node);
    const content = readFunction(query, callee, subject, { ...readingOf(query, question), kept: kept.get("[]") });
    const member = { name: subject, path: [], entry: 0, ...withInternal(content, false) };
    return { ...common, members: [member], exceptProblems: [], namespaces: [], taken: [] };
  }

  const owner = ownerAt(query, node);
  const reading = readingOf(query, question);
  const selected = select(query, owner, selection);
  const members = selected.members.flatMap((found): TargetMember | [] => {
    const { path, entry } = found;
    const where = { name: path.at(-1)!, path, entry };
    if ("problem" in found) return { ...where, kind: "refused", problem: found.problem };
    const signatures = kept.get(JSON.stringify(path));
    if (question.kept && !signatures) return [];
    const content = readSelected(query, found, question, { ...reading, kept: signatures });
    const isWildcard = selection.include[entry]!.wildcard !== undefined;
    return { ...where, ...withInternal(content, isWildcard), isNumeric: hasNumericKey(found.member) };
  });
  const hasWildcard = selection.include.some(({ names, wildcard }) => wildcard && names.length === 0);
  return { ...common, ...selected, members, taken: hasWildcard ? namesTaken(query, question) : [] };
}

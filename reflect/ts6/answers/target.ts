// `@forward name`, `@forward { a, b }` and `@forward *`: the members of the target, with their own signatures.
import { problem } from "../../../base/diagnostics/diagnostics.js";
import type {
  MemberContent,
  PathSelection,
  Selection,
  TargetAnswer,
  TargetMember,
  TargetQuestion,
  Property,
} from "../../protocol/targets.js";
import { ts } from "../compiler.js";
import { isInternal, withoutInternal } from "../docs.js";
import { isErrorType } from "../internals.js";
import type { Callee } from "../queries/callees.js";
import { expressionOf, type QueryContext } from "../queries/context.js";
import { functionAt, hasNumericKey, isDeclaredAsFunction, membersOf, ownerAt } from "../queries/members.js";
import { readOverloads, signaturesOf, type Reading } from "../queries/overloads.js";
import { awaitCode } from "../queries/pending.js";
import { readProperty } from "../queries/properties.js";
import { attempt, Refusal, refuse } from "../refusal.js";
import { isAbstract, isNullable } from "../symbols.js";
import { bindingOf } from "./arguments.js";
import { namesNeedingOverride, namesTaken, selfOf } from "./container.js";
import { select, type Found } from "./selection.js";

function readingOf(query: QueryContext, question: TargetQuestion): Reading {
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

function readFunction(query: QueryContext, callee: Callee, name: string, reading: Reading): MemberContent {
  const overloads = readOverloads(query, callee, name, reading);
  return overloads.length === 0
    ? { kind: "unbound" }
    : { kind: "function", optional: isNullable(callee.type), overloads };
}

function readMember(query: QueryContext, found: Found, question: TargetQuestion, reading: Reading): MemberContent {
  const { callee, member } = found;
  const name = found.path.join(".");
  if (isErrorType(callee.type) && (question.callsOnly || !callee.symbol)) {
    refuse("unresolved-type", `The type of \`${name}\``);
  }
  const prefersCall = question.callsOnly || question.async || question.promisify || isDeclaredAsFunction(callee);
  const asProperty = (): Property => readProperty(query, callee, callee.symbol ?? member);
  if (!prefersCall || signaturesOf(query, callee.type).length === 0)
    return question.callsOnly ? { kind: "data" } : { kind: "property", ...asProperty() };

  const method = attempt(() => readFunction(query, callee, name, reading));
  if (!(method instanceof Refusal)) return method;
  // A method whose signature can't be written is still served by a getter of the type `Target["name"]`.
  const needsSignature = question.callsOnly || question.async || question.promisify || reading.kept;
  const getter = method.problem.code === "unnameable-type" && !needsSignature ? attempt(asProperty) : method;
  if (getter instanceof Refusal || getter.bind === "never") throw method;
  return { kind: "property", ...getter, writeType: undefined };
}

/** `super.size` can't reach a field, which is on the instance, nor an abstract member, which has no code. */
function isOutOfReach({ subject, static: isStatic }: TargetQuestion, { path, member }: Found): boolean {
  if (subject !== "super" || path.length > 1) return false;
  return (
    isAbstract(member) ||
    (!isStatic &&
      member.declarations?.some((it) =>
        ts.isClassLike(it.parent) ? ts.isPropertyDeclaration(it) : ts.isParameter(it),
      ) === true)
  );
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

export function pathsOf(selection: Exclude<Selection, { kind: "itself" }>): PathSelection {
  if (selection.kind === "paths") return selection;
  const paths = (names: readonly string[]): PathSelection["include"] => names.map((name) => ({ names: [name] }));
  return selection.kind === "named"
    ? { kind: "paths", include: paths(selection.names), except: [], of: undefined }
    : { kind: "paths", include: [{ names: [], wildcard: "*" }], except: paths(selection.except), of: selection.of };
}

export function answerTarget(query: QueryContext, question: TargetQuestion): TargetAnswer {
  const subject = expressionOf(query, question.subject);
  const kept =
    question.kept && new Map(question.kept.map(({ path, signatures }) => [JSON.stringify(path), signatures]));
  const common = { self: selfOf(query, question.static), overriding: namesNeedingOverride(query, question) };
  if (question.selection.kind === "itself") {
    const callee = functionAt(query, subject);
    const reading = { ...readingOf(query, question), kept: kept?.get("[]") };
    const member = {
      name: question.subject,
      path: [],
      entry: 0,
      ...withInternal(readFunction(query, callee, question.subject, reading), false),
    };
    return { ...common, members: [member], exceptProblems: [], namespaces: [], names: [], hidden: [], taken: [] };
  }

  const selection = pathsOf(question.selection);
  const owner = ownerAt(query, subject);
  const reading = readingOf(query, question);
  const { members: selected, exceptProblems, namespaces } = select(query, owner, selection);
  const members = selected.flatMap((found): TargetMember | [] => {
    const { path, entry } = found;
    const place = { name: path.at(-1)!, path, entry };
    if ("problem" in found) return { ...place, kind: "refused", problem: found.problem };
    const signatures = kept?.get(JSON.stringify(path));
    if (kept && !signatures?.length) return [];
    const isWildcard = selection.include[entry]!.wildcard !== undefined;
    if (isOutOfReach(question, found)) {
      return isWildcard ? [] : { ...place, kind: "refused", problem: problem("not-on-super", place.name) };
    }
    const read = attempt(() => readMember(query, found, question, { ...reading, kept: signatures }));
    if (!(read instanceof Refusal))
      return { ...place, ...withInternal(read, isWildcard), isNumeric: hasNumericKey(found.member) };
    query.dependencies.mayImprove.add("incomplete");
    return { ...place, kind: "refused", problem: read.problem };
  });
  const hasWildcard = selection.include.some(({ names, wildcard }) => wildcard && names.length === 0);
  const taken = hasWildcard ? namesTaken(query, question) : [];
  const [names, hidden] = (["public", "hidden"] as const).map((it) => [...membersOf(query, owner.type, it).keys()]);
  return { ...common, members, exceptProblems, namespaces, names: names!, hidden: hidden!, taken };
}

// Finds the members that `{ a, b.c, d.*, e.** }` or `* except { a } of Reader` selects.
import { problem, type Problem } from "../../../base/diagnostics/diagnostics.js";
import { nearest } from "../../../base/nearest.js";
import type { MemberPath, PathSelection, Selected, TargetAnswer } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { docOfMember } from "../docs.js";
import { checkAllMembersKnown, checkSymbol } from "../queries/broken-code.js";
import { isSuper, type Callee, type Owner } from "../queries/callees.js";
import { typeNodeOf, type QueryContext } from "../queries/context.js";
import { allMembersOf, calleeOf, membersOf, ownerIn, writtenTypesOfOwner } from "../queries/members.js";
import { signaturesOf } from "../queries/overloads.js";
import { awaitAllMembers, awaitMember, awaitSymbol } from "../queries/pending.js";
import { typeOfSubject } from "../queries/subject.js";
import { attempt, Refusal, refuse } from "../refusal.js";
import { isAbstract, isNullable, partsOf, resolved } from "../symbols.js";
import { isNamespace } from "./namespaces.js";

/** For the wildcards of one directive. Objects that share their types can double the paths at each level. */
const MAX_MEMBERS = 20_000;

export interface FoundMember {
  readonly path: readonly string[];
  readonly callee: Callee;
  /** As its owner has it. The callee's symbol is what a re-export stands for. */
  readonly member: TS.Symbol;
}

export interface SelectedMembers extends Pick<TargetAnswer, "exceptProblems" | "namespaces"> {
  readonly members: readonly (Selected & (FoundMember | { readonly problem: Problem }))[];
}

/** TARGET itself, or an object below it. */
interface Level {
  readonly path: readonly string[];
  readonly owner: Owner;
  readonly visible: ReadonlyMap<string, TS.Symbol>;
  readonly find: (name: string, member: TS.Symbol) => FoundMember;
}

function levelOf(query: QueryContext, owner: Owner, path: readonly string[]): Level {
  const writtenTypes = writtenTypesOfOwner(query, owner);
  const find = (name: string, member: TS.Symbol): FoundMember => {
    checkSymbol(query, member);
    return { path: [...path, name], member, callee: calleeOf(query, owner, member, writtenTypes) };
  };
  return { path, owner, visible: membersOf(query, owner.type), find };
}

const shown = ({ node }: Owner, path: readonly string[]): string => [node.getText(), ...path].join(".");
const startsWith = (path: readonly string[], start: readonly string[]): boolean =>
  start.length <= path.length && start.every((name, index) => name === path[index]);

/** `super.size` can't read an instance's field nor set a static one, and an abstract member has no code to call. */
function isBeyondSuper({ owner }: Level, member: TS.Symbol): boolean {
  const isField = (it: TS.Node): boolean =>
    (ts.isPropertyDeclaration(it) && !ts.isAutoAccessorPropertyDeclaration(it)) || ts.isParameter(it);
  return isSuper(owner) && (isAbstract(member) || member.declarations?.some(isField) === true);
}

/** A member that is not public can be named on `this` and `super`, and after `except`. */
function memberNamed(query: QueryContext, level: Level, name: string, mayBeHidden: boolean): FoundMember {
  const { owner, path, visible } = level;
  const member = visible.get(name) ?? membersOf(query, owner.type, "hidden").get(name);
  awaitMember(query, owner.type, name, member !== undefined);
  if (!member) {
    checkAllMembersKnown(query, owner.type);
    refuse("unknown-member", shown(owner, path), name, nearest(name, [...visible.keys()]));
  }
  if (!mayBeHidden && isBeyondSuper(level, member)) refuse("not-on-super", name);
  const isOwn = isSuper(owner) || (!owner.holder && owner.node.kind === ts.SyntaxKind.ThisKeyword);
  const isReachable =
    visible.has(name) ||
    (isOwn && query.checker.isPropertyAccessible(owner.node.parent, isSuper(owner), false, owner.type, member));
  return isReachable || mayBeHidden ? level.find(name, member) : refuse("hidden-member", shown(owner, path), name);
}

function levelBelow(query: QueryContext, { path, callee }: FoundMember): Level {
  awaitSymbol(query, callee.symbol);
  const owner = ownerIn(callee);
  if (isNullable(owner.type)) refuse("nullable-namespace", shown(owner, path));
  if (owner.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) {
    refuse("untyped-target", shown(owner, path), query.checker.typeToString(owner.type));
  }
  return levelOf(query, owner, path);
}

function levelAt(query: QueryContext, top: Level, names: readonly string[]): Level {
  return names.reduce((level, name) => levelBelow(query, memberNamed(query, level, name, false)), top);
}

/** `of Reader` names the members of `Reader`, and `of "a" | "b"` those two. */
function namesIn(query: QueryContext, text: string): Set<string> {
  const type = typeOfSubject(query, typeNodeOf(query, text));
  const parts = partsOf(type);
  if (parts.every((part) => part.isStringLiteral())) return new Set(parts.map(({ value }) => value));
  return new Set(allMembersOf(query, type).keys());
}

/** The state of following the wildcards of one directive. */
interface Search {
  readonly query: QueryContext;
  readonly except: readonly MemberPath[];
  /** What `of` names. */
  readonly topNames: ReadonlySet<string> | undefined;
  visited: number;
}

/** A class has a `constructor` of its own, and a `const enum` is gone when the code runs. */
function isPassedOver({ checker, probe }: QueryContext, name: string, member: TS.Symbol): boolean {
  if (name === "constructor") return probe.directive.place.kind === "class";
  return ((resolved(checker, member)?.flags ?? 0) & ts.SymbolFlags.ConstEnum) !== 0;
}

function everyMemberOf(search: Search, level: Level): FoundMember[] {
  const { query, except } = search;
  const { path, owner, visible } = level;
  const wanted = path.length === 0 ? search.topNames : undefined;
  if (!wanted) awaitAllMembers(query, owner.type);
  for (const name of wanted ?? []) awaitMember(query, owner.type, name, visible.has(name));
  if (!wanted || [...wanted].some((name) => !visible.has(name))) checkAllMembersKnown(query, owner.type);
  search.visited += visible.size;
  if (search.visited > MAX_MEMBERS) refuse("too-many-members", MAX_MEMBERS);
  const isExcepted = (name: string): boolean =>
    except.some(({ names, wildcard }) => startsWith(wildcard ? path : [...path, name], names));
  return [...visible]
    .filter(([name, member]) => (wanted?.has(name) ?? true) && !isExcepted(name) && !isPassedOver(query, name, member))
    .filter(([, member]) => !isBeyondSuper(level, member))
    .map(([name, member]) => level.find(name, member));
}

/** For `**`. An object with no method at any depth, such as a bag of options, stays one data property. */
function everyMemberBelow(search: Search, level: Level): FoundMember[] {
  const { query, except } = search;
  return everyMemberOf(search, level).flatMap((found) => {
    if (!isNamespace(query, found.callee)) return found;
    const below = everyMemberBelow(search, levelBelow(query, found));
    const hasMethods = below.some(({ callee }) => signaturesOf(query, callee.type).length > 0);
    return hasMethods || except.some(({ names }) => startsWith(names, found.path)) ? below : found;
  });
}

function follow(search: Search, top: Level, { names, wildcard }: MemberPath): FoundMember[] {
  const { query } = search;
  if (!wildcard) return [memberNamed(query, levelAt(query, top, names.slice(0, -1)), names.at(-1)!, false)];
  return (wildcard === "*" ? everyMemberOf : everyMemberBelow)(search, levelAt(query, top, names));
}

/** `* except { a.b }` would forward `a` as data, and its `b` with it. */
function exceptProblem(
  query: QueryContext,
  top: Level,
  path: MemberPath,
  all: readonly FoundMember[],
): Problem | undefined {
  const owners = path.wildcard ? path.names : path.names.slice(0, -1);
  const checked = attempt(() => {
    const level = levelAt(query, top, owners);
    if (!path.wildcard) memberNamed(query, level, path.names.at(-1)!, true);
  });
  if (checked instanceof Refusal) return checked.problem;
  const whole = all.find((found) => startsWith(owners, found.path));
  return whole && problem("except-inside-data", path.names.join("."), whole.path.join("."));
}

function namespacesOf({ checker }: QueryContext, all: readonly FoundMember[]): SelectedMembers["namespaces"] {
  const byPath = new Map<string, SelectedMembers["namespaces"][number]>();
  for (const found of all) {
    let path = found.path.slice(0, -1);
    for (let { holder } = found.callee.owner!; holder; { holder } = holder.owner!, path = path.slice(0, -1)) {
      const key = JSON.stringify(path);
      if (!byPath.has(key)) byPath.set(key, { path, doc: holder.symbol ? docOfMember(checker, holder.symbol) : "" });
    }
  }
  return [...byPath.values()];
}

export function select(query: QueryContext, target: Owner, { include, except, of }: PathSelection): SelectedMembers {
  const top = levelOf(query, target, []);
  const search: Search = { query, except, topNames: of === undefined ? undefined : namesIn(query, of), visited: 0 };
  const members = include.flatMap((path, entry): SelectedMembers["members"] => {
    // A bare `*` has no place of its own in the directive, so what stops it stops the whole question.
    const found = path.names.length === 0 ? follow(search, top, path) : attempt(() => follow(search, top, path));
    if (found instanceof Refusal) return [{ path: path.names, entry, problem: found.problem }];
    return found.map((it) => ({ ...it, entry }));
  });
  const all = members.filter((member) => "callee" in member);
  const exceptProblems = except.flatMap((path, entry) => {
    const problem = exceptProblem(query, top, path, all);
    return problem ? { entry, problem } : [];
  });
  if (all.length < members.length || exceptProblems.length > 0) query.dependencies.mayImprove.add("incomplete");
  return { members, exceptProblems, namespaces: namespacesOf(query, all) };
}

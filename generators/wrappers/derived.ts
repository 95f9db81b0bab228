// `@forward name`, `@forward { a, b as c }` and `@forward *`: wrappers that take the target's own signatures.
import type { Place } from "../../typescript/places.js";
import type { Selection, TargetAnswer, TargetMember } from "../../reflect/protocol/targets.js";
import { problem, raise, SpecError, type Problem } from "../../base/diagnostics/diagnostics.js";
import { nearest } from "../../base/nearest.js";
import type { Span } from "../../base/source.js";
import { codeTokens } from "../../typescript/tokens.js";
import type { Code } from "../code.js";
import type { MemberName, What } from "../../spec/heads/syntax.js";
import { isSymbol, keyOf } from "../../typescript/names.js";
import { angled } from "../../typescript/signature.js";
import { calleeOf, hidesTarget, objectionToName } from "./callee.js";
import { accessOf, holdsFunctions } from "./declaration.js";
import type { Forward, Site } from "./directive.js";
import { writeFunction } from "./function.js";
import { writeProperty } from "./property.js";
import { itemsOf } from "./written.js";

type Derived = Exclude<What, { kind: "list" }>;

/** A member of the target, and the name of its wrapper. */
interface Choice {
  readonly member: TargetMember;
  readonly name: string;
  readonly span: Span;
}

const isAll = (what: What): boolean => what.kind === "members" && what.paths.some(({ wildcard }) => wildcard);

function selectionOf(what: Derived): Selection {
  if (what.kind === "name") return { kind: "itself" };
  if (!isAll(what)) return { kind: "named", names: what.paths.map(({ names }) => names[0]!.text) };
  return { kind: "all", except: what.except.map(({ names }) => names[0]!.text), of: what.of?.text };
}

/** With any of these, `*` passes over data. */
const changesCalls = ({ body, returns, with: bound }: Forward): boolean => Boolean(body ?? returns ?? bound);

/** The language calls these itself, and takes no promise for an answer. */
const staysSync = (name: string): boolean =>
  isSymbol(name) ? name !== "[Symbol.asyncDispose]" : ["toString", "toJSON", "valueOf"].includes(name);

function ask(forward: Forward, what: Derived, site: Site): TargetAnswer {
  const { span, target, modifiers, with: bound } = forward;
  const items = itemsOf(forward);
  const tokens = changesCalls(forward) ? codeTokens(span.source.text.slice(span.start, span.end)) : [];
  const words = [...tokens, ...codeTokens(target.text)].filter(({ kind }) => kind === "word").map(({ text }) => text);
  return site.ask<"target">(
    {
      kind: "target",
      subject: target.text,
      static: modifiers.has("static"),
      async: modifiers.has("async"),
      selection: selectionOf(what),
      bound: bound && items && { types: bound.types.map(({ text }) => text), items },
      callsOnly: changesCalls(forward) || holdsFunctions(site.place),
      words: [...new Set(words)],
    },
    target.span,
  );
}

function boundText({ with: bound }: Forward): string {
  const items = bound?.items.map(({ text }) => text);
  return `${angled(bound?.types.map(({ text }) => text) ?? [])}(${items?.join(", ")})`;
}

function objectionTo(forward: Forward, place: Place, { member, name }: Choice): Problem | undefined {
  const unwritable = (reason: string, fix: string): Problem => problem("unwritable-wrapper", member.name, reason, fix);
  if (member.kind === "refused") return member.problem;
  if (member.kind === "unbound") {
    return problem(
      "arguments-not-accepted",
      member.name,
      boundText(forward),
      forward.with?.items.at(-1)?.kind !== "rest",
    );
  }
  if (member.kind === "data") {
    return holdsFunctions(place)
      ? unwritable("is a data property, and only a function can stand here", "Forward it from a class or an object.")
      : unwritable("is a data property, so there is no call to change", "Give it a plain `@forward` of its own.");
  }
  if (member.kind === "function" && member.overloads.length > 1 && place.kind === "object") {
    return unwritable("has overloads, which an object literal can't hold", "Use a class, or write the wrapper's list.");
  }
  if (forward.what.kind === "name") return undefined;
  const fix = `Name its wrapper yourself: \`{ ${keyOf(member.name)} as other }\`.`;
  if (forward.rename && isSymbol(name)) return unwritable("is a symbol, which a pattern can't rename", fix);
  const objection = objectionToName(name, place);
  if (objection) return problem("unwritable-wrapper", name, objection, fix);
  const hides = hidesTarget(forward, place, name, forward.target.text + accessOf(member.name));
  return hides ? problem("wrapper-calls-itself", name) : undefined;
}

function checkExists({ target }: Forward, answer: TargetAnswer, { text, span }: MemberName): void {
  if (answer.names.includes(text)) return;
  if (answer.hidden.includes(text)) raise(span, "hidden-member", target.text, text);
  raise(span, "unknown-member", target.text, text, nearest(text, answer.names));
}

const renamed = ({ rename }: Forward, name: string): string => (rename && !isSymbol(name) ? rename(name) : name);

function chooseAll(forward: Forward, except: readonly MemberName[], place: Place, answer: TargetAnswer): Choice[] {
  for (const name of except) if (!answer.hidden.includes(name.text)) checkExists(forward, answer, name);
  const taken = new Set(answer.taken);
  const choices: Choice[] = [];
  const refusals = new Map<string, string>();
  for (const member of answer.members) {
    if (member.kind === "unbound" || (member.kind === "data" && changesCalls(forward))) continue;
    const choice = { member, name: renamed(forward, member.name), span: forward.span };
    if (taken.has(choice.name) && !holdsFunctions(place)) continue;
    if (forward.modifiers.has("async") && staysSync(choice.name) && (forward.body ?? forward.returns)) continue;
    const clash = taken.has(choice.name) ? `\`${choice.name}\` is already declared here.` : undefined;
    const reason = objectionTo(forward, place, choice)?.message ?? clash;
    if (reason === undefined) choices.push(choice);
    else refusals.set(member.name, reason.startsWith(`\`${member.name}\``) ? reason : `\`${member.name}\`: ${reason}`);
  }
  const override = forward.modifiers.get("override");
  if (override && choices.length + refusals.size === 0) {
    const objection = "needs the members named in braces, since `*` leaves out those that the class inherits";
    raise(override, "misplaced-modifier", "override", objection);
  }
  if (refusals.size === 0) return choices;
  const names = [...except.map(({ text }) => text), ...refusals.keys()];
  return raise(forward.span, "unwritable-members", [...refusals.values()], names.map(keyOf).join(", "));
}

function choose(forward: Forward, what: Derived, place: Place, answer: TargetAnswer): Choice[] {
  if (what.kind === "members" && isAll(what))
    return chooseAll(
      forward,
      what.except.map(({ names }) => names[0]!),
      place,
      answer,
    );
  const checked = (choice: Choice): Choice => {
    const objection = objectionTo(forward, place, choice);
    if (objection) throw new SpecError(choice.span, objection);
    return choice;
  };
  if (what.kind === "name")
    return [checked({ member: answer.members[0]!, name: what.name.text, span: forward.target.span })];
  const members = new Map(answer.members.map((member) => [member.name, member]));
  return what.paths.map(({ names, as }) => {
    const name = names[0]!;
    if (!members.has(name.text)) checkExists(forward, answer, name);
    return checked({ member: members.get(name.text)!, name: as?.text ?? renamed(forward, name.text), span: name.span });
  });
}

/** By the names of the wrappers. */
export function writeDerived(given: Forward, what: Derived, site: Site): Map<string, Code> {
  const { place } = site;
  const answer = ask(given, what, site);
  const owner = given.target.text;
  const items = itemsOf(given);
  const written = new Map<string, Code>();
  for (const { member, name, span } of choose(given, what, place, answer)) {
    const modifiers = new Map(given.modifiers);
    if (answer.overriding.includes(name)) modifiers.set("override", given.span);
    if (isAll(what) && staysSync(name)) modifiers.delete("async");
    const declared = { place, modifiers, key: place.kind === "class" && name.startsWith("#") ? name : keyOf(name) };
    if (written.has(name)) raise(span, "repeated-wrapper", name);
    if (member.kind === "property") written.set(name, writeProperty(declared, owner, accessOf(member.name), member));
    if (member.kind !== "function") continue;
    const callee =
      what.kind === "name" ? calleeOf(owner, name) : { owner, access: accessOf(member.name), member: member.name };
    written.set(
      name,
      writeFunction({ ...member, ...callee, ...declared, forward: { ...given, modifiers }, items, self: answer.self }),
    );
  }
  return written;
}
